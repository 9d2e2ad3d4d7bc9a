/** Control characters in a user's file must not reach the terminal as commands. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n]/gu, (control) => (control === '\t' ? ' ' : '\ufffd'));
