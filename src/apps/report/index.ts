import { readFile } from 'node:fs/promises';
import type { Result, TraceEvent } from '../../api/library/types.js';
import { packagePath } from '../../core/package-path.js';
import { History } from './history.js';
import { renderPage } from './page.js';

export interface RunReport {
  onTrace: (event: TraceEvent) => void;
  /** One self-contained HTML page. */
  render: (result: Result) => Promise<string>;
}

/** Pass `onTrace` to a job, and call `render` once it has ended. */
export function createRunReport(title: string): RunReport {
  const history = new History();
  return {
    onTrace: (event) => history.add(event),
    async render(result) {
      const script = await readFile(packagePath('dist', 'browser', 'report.js'), 'utf8');
      return renderPage(history.finish(title, result), script);
    },
  };
}
