// Chooses the view from the address and keeps it fresh. A view is `open(root, id)`, which returns
// `{refresh(status), close()}`.
import { signIn, signInHelp } from './actions.js';
import { NoAnswer, Refusal, get, keepToken } from './api.js';
import { h, show } from './dom.js';
import { capitalised } from './format.js';
import { showFrame } from './frame.js';
import { empty } from './parts.js';
import { setStatus } from './status.js';
import { fitTables } from './table.js';
import * as alerts from './views/alerts.js';
import * as baskets from './views/baskets.js';
import * as fills from './views/fills.js';
import * as health from './views/health.js';
import * as limits from './views/limits.js';
import * as order from './views/order.js';
import * as orders from './views/orders.js';
import * as ticket from './views/ticket.js';

const POLL_MILLIS = 1000;
const VIEWS = new Map(Object.entries({ orders, baskets, fills, ticket, health, limits, alerts }));

const main = document.getElementById('view');
let page;
let view;
let status;
let lost;
let timer;
let polling = false;
let pollAgain = false;

function route() {
  // A sign-in link has the token in the fragment, which no server or proxy is sent. It must not stay in the history.
  if (location.hash.startsWith('#token=')) {
    keepToken(decodeURIComponent(location.hash.slice('#token='.length)));
    history.replaceState(null, '', '#/orders');
  }
  const [, name, id] = location.hash.split('/');
  page = VIEWS.has(name) ? name : 'orders';
  view?.close?.();
  const root = h('div', { class: 'stack' }, empty('Loading…'));
  main.replaceChildren(root);
  view = page === 'orders' && id ? order.open(root, id) : VIEWS.get(page).open(root, id);
  poll();
}

/** One round at a time, so that a slow answer never overwrites a newer one. */
async function poll() {
  pollAgain = polling;
  if (polling) return;
  polling = true;
  clearTimeout(timer);
  try {
    status = await get('status');
    setStatus(status);
    showFrame([...VIEWS.keys()], page, status, lost);
    if (!view) route();
    else if (!document.hidden) await view.refresh(status);
    fitTables(false);
    lost = null;
  } catch (error) {
    fail(error);
  }
  showFrame([...VIEWS.keys()], page, status, lost);
  polling = false;
  timer = setTimeout(poll, pollAgain ? 0 : POLL_MILLIS);
}

function fail(error) {
  if (error instanceof Refusal && error.status === 401) {
    view?.close?.();
    view = status = lost = null;
    show(main, h('section', { class: 'panel empty' }, h('h1', null, 'Sign in to see this server'), h('p', null, signInHelp()),
      h('button', { class: 'primary', onclick: signIn }, 'Sign in')));
  } else if (error instanceof Refusal) {
    lost = `${capitalised(error.message)}.`;
  } else if (error instanceof NoAnswer) {
    lost = 'The server does not answer.';
  } else {
    lost = 'This page has failed; reload it.';
    reportError(error);
  }
}

addEventListener('hashchange', route);
addEventListener('resize', () => fitTables(true));
addEventListener('changed', poll);
document.addEventListener('visibilitychange', poll);
route();
