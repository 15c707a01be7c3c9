// Which statements of a piece of C run only under a condition.

/** As C writes them, so that prose around the code has none. */
const MARK =
  /[{};]|#\s{0,9}(?:if\w*|else|elif|endif)\b|\bif(?=\s{0,9}\()|(?<=[;}]\s{0,80})else\b|\b(?:case [\w']{1,40}|default) ?:/g;

/** Deeper blocks are not told apart. */
const DEEPEST = 16;

/** For each place, in rising order, where the blocks, cases and one-line branches around it begin, the outermost first. */
function branchesAround(code: string, places: number[]): number[][] {
  const paths: number[][] = [];
  const blocks = [-1];
  let statement: number[] = [];
  for (const { 0: mark, index } of `${code};`.matchAll(MARK)) {
    while (places[paths.length] <= index) paths.push([...blocks.slice(0, DEEPEST), ...statement]);
    statement = mark === "if" || mark === "else" ? [index] : [];
    if (/\{|^#\s*if/.test(mark)) blocks.push(index);
    else if (/:$|^#\s*el/.test(mark)) blocks[blocks.length - 1] = index;
    else if (/\}|endif/.test(mark) && blocks.length > 1) blocks.pop();
  }
  return paths;
}

/** Whether each of the statements at these places may be passed over. What holds them all is taken to run. */
export function areConditional(code: string, places: number[]): boolean[] {
  const paths = branchesAround(code, places);
  let shared = paths[0]?.length ?? 0;
  for (const path of paths) while (path.slice(0, shared).join() !== paths[0].slice(0, shared).join()) shared--;
  return paths.map((path) => path.length > shared);
}
