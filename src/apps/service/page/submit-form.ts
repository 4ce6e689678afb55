import type { Api } from '../../../api/client/api.js';
import { messageOf } from '../../../core/errors.js';
import { byId, setText } from './dom.js';

/** Makes a job of each file that is chosen, or dropped anywhere on the page. */
export function takeFiles(currentApi: () => Api | undefined, onAccepted: (id: string) => void): void {
  const form = byId<HTMLFormElement>('submit');
  const input = byId<HTMLInputElement>('file');

  const submit = async (files: File[]): Promise<void> => {
    const api = currentApi();
    if (!api || !form.reportValidity()) return;
    const problems: string[] = [];
    setText(byId('submit-error'), '');
    for (const file of files) {
      setText(byId('upload'), `Sending ${file.name}…`);
      try {
        onAccepted(await api.submit(queryFor(file, new FormData(form)), file, {}));
      } catch (error) {
        const message = messageOf(error);
        problems.push(message.includes(file.name) ? message : `${file.name}: ${message}`);
      }
    }
    setText(byId('upload'), '');
    setText(byId('submit-error'), problems.join('\n'));
  };

  form.addEventListener('submit', (event) => event.preventDefault());
  input.addEventListener('change', () => {
    void submit([...(input.files ?? [])]);
    // Or the same file could not be chosen twice in a row.
    input.value = '';
  });
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dragging');
    void submit([...(event.dataTransfer?.files ?? [])]);
  });
}

function queryFor(file: File, fields: FormData): URLSearchParams {
  const query = new URLSearchParams({ name: file.name });
  for (const [name, value] of fields) {
    if (typeof value === 'string' && value !== '')
      query.set(name, name === 'gap' ? String(Number(value) / 100) : value);
  }
  return query;
}
