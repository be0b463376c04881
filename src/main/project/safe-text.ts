// Control characters, and the marks that reorder text: a name or a path could use either to lie.
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\u0000-\u0008\u000a-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g

/** One line of text that a terminal will only show. */
export function safe(text: string): string {
  return text.replace(UNSAFE, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
