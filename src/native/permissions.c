/* What the native build needs to replace a file, and scriptc's node:fs lacks. */
#include <errno.h>
#include <stdint.h>
#include <sys/stat.h>
#include <unistd.h>

/* Gives one open file the mode and owner of another. Returns whether the owner was kept, or the negated errno. */
int32_t tsstty_copy_permissions(int32_t from, int32_t to) {
  struct stat old, new;
  if (fstat(from, &old) < 0 || fstat(to, &new) < 0) return -errno;
  int same_owner = old.st_uid == new.st_uid && old.st_gid == new.st_gid;
  int owner_kept = same_owner || fchown(to, old.st_uid, old.st_gid) == 0;
  return fchmod(to, old.st_mode & 07777) < 0 ? -errno : owner_kept;
}
