/* The floor: what any static program costs to start and to end. */
int main(void) { return 0; }
