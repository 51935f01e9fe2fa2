/** The line that opened a Markdown code block. */
export interface Fence {
  /** Three or more backticks or tildes. */
  marker: string;
  column: number;
}

const OPENING = /^( *(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}(?!.*`)|~{3,})/;
const CLOSING = /^( *)(`{3,}|~{3,}) *$/;
/** Further in than this, a fence is the block's own text. */
const MAX_EXTRA_INDENT = 3;

export function openingFence(line: string): Fence | undefined {
  const [, lead = '', marker] = OPENING.exec(line) ?? [];
  return marker ? { marker, column: lead.length } : undefined;
}

export function closes(line: string, fence: Fence): boolean {
  const [, lead = '', marker = ''] = CLOSING.exec(line) ?? [];
  return marker.startsWith(fence.marker) && lead.length <= fence.column + MAX_EXTRA_INDENT;
}
