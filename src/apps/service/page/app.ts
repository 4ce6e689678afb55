import { Api, ServiceError } from '../../../api/client/api.js';
import { byId, setText } from './dom.js';
import { JobView } from './job-view.js';
import { showHosts, showJobs } from './lists.js';
import { takeFiles } from './submit-form.js';

const REFRESH_MS = 1000;
const LISTED_JOBS = 100;
const TOKEN_KEY = 'dscip-token';

/** The page's state. The address's fragment names the selected job, and may bring the token. */
export class App {
  private api: Api | undefined;
  private view: JobView | undefined;
  private refreshing = false;

  start(): void {
    const token = byId<HTMLInputElement>('token');
    byId('sign-in').addEventListener('submit', (event) => {
      event.preventDefault();
      this.signIn(token.value.trim());
      token.value = '';
    });
    byId('sign-out').addEventListener('click', () => this.signOut(''));
    takeFiles(
      () => this.api,
      (id) => (location.hash = `job=${id}`),
    );
    window.addEventListener('hashchange', () => this.followAddress());
    setInterval(() => document.hidden || void this.refresh(), REFRESH_MS);
    this.followAddress();
  }

  private followAddress(): void {
    const fragment = new URLSearchParams(location.hash.slice(1));
    const token = fragment.get('token') ?? (this.api ? null : sessionStorage.getItem(TOKEN_KEY));
    if (token !== null) {
      fragment.delete('token');
      history.replaceState(null, '', fragment.size > 0 ? `#${fragment.toString()}` : location.pathname);
      return this.signIn(token);
    }
    if (!this.api) return this.signOut('');
    const id = fragment.get('job');
    this.view?.close();
    this.view = id ? new JobView(this.api, id, () => void this.refresh()) : undefined;
    void this.refresh();
  }

  private signIn(token: string): void {
    sessionStorage.setItem(TOKEN_KEY, token);
    this.api = new Api(new URL('.', location.href), token);
    this.showSignedIn(true);
    this.followAddress();
  }

  private signOut(reason: string): void {
    sessionStorage.removeItem(TOKEN_KEY);
    this.view?.close();
    this.api = this.view = undefined;
    showJobs([], undefined);
    this.showSignedIn(false);
    setText(byId('sign-in-error'), reason);
    byId('token').focus();
  }

  private showSignedIn(signedIn: boolean): void {
    byId('sign-in').hidden = signedIn;
    byId('main').hidden = byId('sign-out').hidden = !signedIn;
  }

  private async refresh(): Promise<void> {
    const { api } = this;
    if (!api || this.refreshing) return;
    this.refreshing = true;
    try {
      const [jobs, hosts] = await Promise.all([api.jobs(LISTED_JOBS), api.hosts()]);
      if (api !== this.api) return;
      showJobs(jobs, this.view?.id);
      showHosts(hosts);
      setText(byId('connection'), '');
    } catch (error) {
      if (api !== this.api) return;
      if (error instanceof ServiceError && error.status === 401) this.signOut('That token is wrong.');
      else setText(byId('connection'), 'The service does not answer. Trying again…');
    } finally {
      this.refreshing = false;
    }
  }
}
