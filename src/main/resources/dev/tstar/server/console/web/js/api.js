// The token goes in a header, not a cookie, so no other site can make this browser send it.

const TIMEOUT_MILLIS = 15_000;
const TOKEN = 'tstar.token';

/** The server could not be reached, or what answered was not the server. */
export class NoAnswer extends Error {}

/** The server's own explanation. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;
export const keepToken = token => sessionStorage.setItem(TOKEN, token);
export const dropToken = () => sessionStorage.removeItem(TOKEN);

export const get = async (path, query) => (await request(path, query)).json().catch(noAnswer);

export async function post(path, body = {}) {
  return (await request(path, null, { method: 'POST', body: JSON.stringify(body) })).json();
}

/** Posts a file as it was saved. */
export async function upload(path, file) {
  return (await request(path, { file: file.name }, { method: 'POST', body: file }, 'text/csv')).json();
}

export async function download(path, query, name) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await request(path, query)).blob());
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

function noAnswer() {
  throw new NoAnswer();
}

async function request(path, query, options, type = 'application/json') {
  const headers = { 'Content-Type': type };
  if (hasToken()) headers.Authorization = `Bearer ${sessionStorage.getItem(TOKEN)}`;
  const url = `api/${path}${query ? `?${new URLSearchParams(query)}` : ''}`;
  const response = await fetch(url, { ...options, headers, signal: AbortSignal.timeout(TIMEOUT_MILLIS) }).catch(noAnswer);
  if (response.status === 401) dropToken();
  if (!response.ok) throw new Refusal(response.status, (await response.json().catch(noAnswer)).error);
  return response;
}
