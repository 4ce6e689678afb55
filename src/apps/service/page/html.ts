import { MODEL_FORMATS } from '../../../core/messages/work.js';

const ICON = `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16' fill='none' stroke-width='2'><path d='M1 2h4v3h5v2h5' stroke='#c33'/><path d='M1 14h4v-3h5v-2h5' stroke='#26a'/></svg>`;

/** The page's fixed frame. All that comes from a job is filled in by the script, as text. */
export const PAGE_HTML = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>dscip</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<link rel="stylesheet" href="page.css">
<script src="page.js" defer></script>
</head>
<body>
<header>
  <h1>dscip</h1>
  <p id="connection" role="status"></p>
  <button id="sign-out" type="button" hidden>Sign out</button>
</header>
<noscript>This page needs JavaScript.</noscript>

<form id="sign-in" class="card" hidden>
  <h2>Sign in</h2>
  <p class="quiet">The token is the service's <code>DSCIP_TOKEN</code>, or is in the file that <code>dscip serve</code> named when it started.</p>
  <label>Token <input id="token" type="password" autocomplete="current-password" required></label>
  <p id="sign-in-error" class="error" role="alert"></p>
  <button class="primary">Sign in</button>
</form>

<main id="main" hidden>
  <div class="column">
    <form id="submit" class="card" aria-labelledby="submit-title">
      <h2 id="submit-title">New job</h2>
      <div class="options">
        <label>Time limit (s) <input name="timeLimit" type="number" min="0" step="any" placeholder="none"></label>
        <label>Gap (%) <input name="gap" type="number" min="0" step="any" placeholder="0"></label>
        <label>Strategy <select name="strategy">
          <option value="">auto</option><option>tree</option><option>race</option><option>split</option>
        </select></label>
      </div>
      <label id="drop">
        <input id="file" type="file" multiple>
        <strong>Drop a model file, or choose one</strong>
        <span class="quiet">${MODEL_FORMATS.join(', ')}; also gzipped</span>
      </label>
      <p id="upload" class="quiet" role="status"></p>
      <p id="submit-error" class="error" role="alert"></p>
    </form>
    <section class="card" aria-labelledby="hosts-title">
      <h2 id="hosts-title">Hosts</h2>
      <ul id="hosts" data-empty="No workers. Jobs wait until an agent joins."></ul>
    </section>
    <nav class="card" aria-labelledby="jobs-title">
      <h2 id="jobs-title">Jobs</h2>
      <ul id="jobs" data-empty="None yet."></ul>
    </nav>
  </div>

  <p id="no-job" class="card quiet">Drop a model file anywhere on this page to solve it.</p>
  <section id="job" class="card" aria-labelledby="job-name" hidden>
    <div class="title">
      <h2 id="job-name" tabindex="-1"></h2>
      <span id="job-state" class="state" role="status"></span>
      <button id="cancel" type="button">Cancel</button>
      <button id="download" type="button" class="primary">Download solution</button>
    </div>
    <p id="job-error" class="error" role="alert"></p>
    <dl id="figures">
      <div><dt>Best objective</dt><dd id="record"></dd></div>
      <div><dt>Bound</dt><dd id="bound"></dd></div>
      <div><dt>Gap</dt><dd id="gap"></dd></div>
      <div><dt>Nodes</dt><dd id="nodes"></dd></div>
      <div><dt>Time</dt><dd id="time"></dd></div>
      <div><dt>Workers</dt><dd id="workers"></dd></div>
    </dl>
    <div id="chart"></div>
    <ul id="warnings" aria-label="Warnings"></ul>
    <div id="solution" hidden>
      <div class="title">
        <h3>Solution</h3>
        <span id="value-count" class="quiet"></span>
        <input id="filter" type="search" aria-label="Find a variable" placeholder="Find a variable">
      </div>
      <div class="scroll" tabindex="0" role="region" aria-label="Values">
        <table>
          <thead><tr><th scope="col">Variable</th><th scope="col">Value</th></tr></thead>
          <tbody id="values"></tbody>
        </table>
      </div>
    </div>
  </section>
</main>
</body>
</html>
`;
