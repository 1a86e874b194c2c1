import { isUtf8 } from 'node:buffer';

// Windows-1252 differs from Latin-1 only here, and some Node releases decode it as Latin-1.
const WINDOWS_1252_FROM_0X80 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SNIFF_BYTES = 4096;

const countOf = (text: string, pattern: RegExp): number =>
  text.match(pattern)?.join('').length ?? 0;
const NOT_ASCII = /[\u0080-\uffff]/g;
/** Kana and Japanese punctuation, or kanji that stand together. */
const JAPANESE =
  /[\u3000-\u30ff\uff01-\uff5e\u2010-\u26ff]|[\u4e00-\u9fff]{2,}|[\u4e00-\u9fff](?![A-Za-z])/g;
/** Common Chinese takes two high bytes. So does the "çã" of a Latin word, but between letters. */
const CHINESE_BYTES =
  /(?:[\xa1-\xfe]{2}){2,}|(?<![A-Za-z])[\xa1-\xfe]{2}|[\xa1-\xfe]{2}(?![A-Za-z])/g;
const EAST_ASIAN: readonly (readonly [string, (text: string, bytes: Buffer) => boolean])[] = [
  [
    'shift_jis',
    (text, bytes) =>
      bytes.some((byte) => byte > 0x80 && byte < 0x91) &&
      countOf(text, JAPANESE) > 0.8 * countOf(text, NOT_ASCII),
  ],
  [
    'gb18030',
    (text, bytes) =>
      countOf(bytes.toString('latin1'), CHINESE_BYTES) / 2 > 0.8 * countOf(text, NOT_ASCII),
  ],
];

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
  if (encoding === 'utf-8' && isBinary(bytes.subarray(0, SNIFF_BYTES))) return undefined;
  const decoded =
    encoding === 'utf-8'
      ? decodeBytes(bytes).replaceAll('\0', '')
      : new TextDecoder(encoding).decode(bytes);
  const text = decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded;
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** A stray zero in text is no reason to give it up. Binary data has other control bytes too. */
function isBinary(start: Buffer): boolean {
  if (!start.includes(0)) return false;
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
  return controls > Math.max(1, start.length / 100) || controls === start.length;
}

/** Shift JIS or GBK. Both make most byte pairs a character, so the result must look like the language. */
function decodeEastAsian(bytes: Buffer): string | undefined {
  for (const [encoding, usual] of EAST_ASIAN) {
    try {
      const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
      if (usual(text, bytes)) return text;
    } catch {
      // It is not in this encoding.
    }
  }
  return undefined;
}

function decodeBytes(bytes: Buffer): string {
  const asUtf8 = bytes.toString('utf8');
  if (isUtf8(bytes)) return asUtf8;
  const isMostlyUtf8 = countOf(asUtf8, /[\u0080-\ufffc]/g) > 2 * countOf(asUtf8, /\ufffd/g);
  const eastAsian = isMostlyUtf8 ? undefined : decodeEastAsian(bytes);
  if (eastAsian !== undefined) return eastAsian;
  // One stray byte in otherwise good UTF-8 must not garble every other accent and dash.
  if (/[\u0080-\ufffc]/.test(asUtf8)) return asUtf8;
  return bytes
    .toString('latin1')
    .replace(/[\u0080-\u009f]/g, (byte) =>
      WINDOWS_1252_FROM_0X80.charAt(byte.charCodeAt(0) - 0x80),
    );
}
