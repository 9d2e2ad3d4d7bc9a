const CHARACTERS_PER_CALL = 0x2000;

/** One character for each byte. */
export function toLatin1(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHARACTERS_PER_CALL)
    parts.push(
      Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHARACTERS_PER_CALL)) as string,
    );
  return parts.join('');
}

export const toBase64 = (bytes: Uint8Array): string => btoa(toLatin1(bytes));
