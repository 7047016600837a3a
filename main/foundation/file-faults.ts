import { messageOf } from '#engine/foundation/documents/input-error.ts';

const FAULTS: Record<string, string> = {
  EACCES: 'you do not have permission to use it',
  EPERM: 'you do not have permission to use it',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EISDIR: 'it is a folder, not a file',
  ENAMETOOLONG: 'its name is too long',
  EINVAL: 'its name is not allowed',
  ERR_INVALID_ARG_VALUE: 'its name is not allowed',
  ELOOP: 'its links lead back to themselves',
  EBUSY: 'another program is holding it',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
  EIO: 'its disk is failing, or has been disconnected',
};

export const isFileError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error && 'path' in error;

/** Why the system could not use a file or a folder, in the user's words. */
export function fileFault(error: unknown, what = 'file'): string {
  const { code = '' } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? `there is no such ${what}` : (FAULTS[code] ?? messageOf(error));
}
