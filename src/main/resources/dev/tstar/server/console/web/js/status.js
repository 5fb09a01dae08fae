// The server's last status, for the parts that depend on who is signed in or on the market's time.

let latest;

export const setStatus = status => (latest = status);

export const now = () => latest?.time;

/** Why the operator cannot do what needs that permission, or null. Someone signed out may try, and is asked to sign in. */
export function barred(permission) {
  if (latest?.role !== 'active') return 'Only the active server can do this';
  return latest.operator && !latest.permissions.includes(permission) ? `Your role, ${latest.operatorRole}, may not do this` : null;
}
