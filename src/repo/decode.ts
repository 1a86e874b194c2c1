import { isUtf8 } from 'node:buffer';

// Windows-1252 differs from Latin-1 only here, and some Node releases decode it as Latin-1.
const WINDOWS_1252_FROM_0X80 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SNIFF_BYTES = 4096;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** The Unicode form that a file's first bytes announce, by a BOM or by their pattern of zeros. */
export function sniffEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 256);
  if (!start.includes(0)) return 'utf-8';
  const pairs = start.length >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > pairs * 0.7) return 'utf-16le';
  return big > pairs * 0.7 ? 'utf-16be' : 'utf-8';
}

/** Text with `\n` line ends and no BOM, however it was saved; undefined for binary data. */
export function decodeText(bytes: Buffer): string | undefined {
  const encoding = sniffEncoding(bytes);
  if (encoding === 'utf-8' && bytes.subarray(0, SNIFF_BYTES).includes(0)) return undefined;
  const decoded =
    encoding === 'utf-8' ? decodeBytes(bytes) : new TextDecoder(encoding).decode(bytes);
  const text = decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded;
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function decodeBytes(bytes: Buffer): string {
  const asUtf8 = bytes.toString('utf8');
  if (isUtf8(bytes)) return asUtf8;
  // One stray byte in otherwise good UTF-8 must not garble every other accent and dash.
  if (/[\u0080-\ufffc]/.test(asUtf8)) return asUtf8;
  return bytes
    .toString('latin1')
    .replace(/[\u0080-\u009f]/g, (byte) =>
      WINDOWS_1252_FROM_0X80.charAt(byte.charCodeAt(0) - 0x80),
    );
}
