/** What one student's submission may hold, inner zips included. Clutter such as `node_modules` does not count. */
export interface ArchiveLimits {
  /** All files, unpacked. */
  maxMb: number;
  /** The source files, which are held in memory. */
  maxCodeMb: number;
  maxFiles: number;
  /** Zips within zips, below the class's own. */
  maxNesting: number;
}

export const DEFAULT_ARCHIVE_LIMITS: ArchiveLimits = { maxMb: 100, maxCodeMb: 8, maxFiles: 5000, maxNesting: 3 };
