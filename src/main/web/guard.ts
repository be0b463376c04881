import { createHash, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export type Admission = { readonly route: string } | { readonly refusal: string }

// Any port will do: an SSH tunnel or a container may publish ours under another number.
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i

/**
 * Decides whether a request comes from our own page. The token is the first part of every path rather than a cookie,
 * because a browser sends a cookie to every port of a host.
 */
export function admit(request: Pick<IncomingMessage, 'url' | 'method' | 'headers'>, token: string): Admission {
  const { host, origin } = request.headers
  if (host === undefined || !loopbackHost.test(host)) return { refusal: 'The Host header does not name this machine.' }
  const needsOrigin = request.method !== 'GET'
  if ((needsOrigin || origin !== undefined) && origin !== `http://${host}`) {
    return { refusal: 'The Origin header does not name this server.' }
  }
  const [, offered = '', route = ''] = /^\/([^/?]*)\/([^?]*)/.exec(request.url ?? '') ?? []
  if (!timingSafeEqual(digest(offered), digest(token))) {
    return { refusal: 'The token is missing or wrong. Open the whole address that Eigenscope printed.' }
  }
  return { route }
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest()
}
