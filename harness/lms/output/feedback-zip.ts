import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

const DEFLATE = 8;
/** Fixed, so that the same marks give the same bytes. A zip's times are local, and so is this. */
const MODIFIED = new Date(2000, 0, 1);
/** `unzip` garbles the accents in a name that is said to come from DOS, even one flagged as UTF-8. */
const UNIX_FILE = { os: 3, attrs: 0o100644 * 2 ** 16 };

/** The zip of feedback pages that the platform takes back, written as it grows. */
export class FeedbackZip {
  private readonly zip: Zip;

  constructor(write: (bytes: Uint8Array) => void) {
    this.zip = new Zip((error, bytes) => {
      if (error) throw error;
      write(bytes);
    });
  }

  add(filename: string, page: string): void {
    const bytes = Buffer.from(page);
    const file: ZipInputFile = {
      filename,
      size: bytes.length,
      crc: crc32(bytes),
      compression: DEFLATE,
      mtime: MODIFIED,
      ...UNIX_FILE,
    };
    this.zip.add(file);
    // Node's own zlib, at its fastest: this runs on the main thread for every student.
    file.ondata?.(null, deflateRawSync(bytes, { level: constants.Z_BEST_SPEED }), true);
  }

  end(): void {
    this.zip.end();
  }
}
