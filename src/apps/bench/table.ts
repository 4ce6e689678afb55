/** A table that lines up in a terminal and is Markdown too. The first column is text, the others are figures. */
export function formatTable(header: string[], rows: string[][]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width, column) => (column === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')));
  const line = (row: string[]): string => {
    const padded = widths.map((width, column) => (row[column] ?? '')[column === 0 ? 'padEnd' : 'padStart'](width));
    return `| ${padded.join(' | ')} |\n`;
  };
  return cells.toSpliced(1, 0, rule).map(line).join('');
}

/** A table cell: a dash for a figure that is unknown. */
export function figure(value: number | null | undefined, decimals: number, unit = ''): string {
  return typeof value === 'number' && Number.isFinite(value) ? value.toFixed(decimals) + unit : '-';
}
