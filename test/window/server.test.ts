import { request, type IncomingHttpHeaders } from 'node:http'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { loadAssets } from '../../src/main/bridge/assets'
import { maximumRequestBytes, startServer } from '../../src/main/web/server'
import { temporaryFolder } from '../support/folders'

interface Call {
  method?: string
  headers?: Record<string, string>
  body?: string
}

async function serve(port = 0) {
  const folder = temporaryFolder({ 'page/index.html': '<p>page', 'page/assets/a.js': 'a', 'secret.js': 'secret' })
  const handled: unknown[] = []
  const gateway = {
    handle: async (message) => ({ ok: true as const, value: handled.push(message) }),
    subscribe: () => () => {}
  }
  const server = await startServer(gateway, loadAssets(join(folder, 'page')), port)
  onTestFinished(() => server.close())
  const url = new URL(server.url)
  const call = (path: string, { method = 'GET', headers, body }: Call = {}) =>
    new Promise<{ status?: number; text: string; headers: IncomingHttpHeaders }>((resolve, reject) => {
      request({ host: url.hostname, port: url.port, path, method, headers }, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString()
        resolve({ status: response.statusCode, text, headers: response.headers })
      })
        .on('error', reject)
        .end(body)
    })
  const post = (body: string, headers = {}) =>
    call(`${url.pathname}request`, {
      method: 'POST',
      body,
      headers: { Origin: url.origin, 'Content-Type': 'application/json', ...headers }
    })
  return { url, call, post, handled }
}

describe('the web host', () => {
  test('listens on loopback, with a new long token each time', async () => {
    const [first, second] = [await serve(), await serve()]
    expect(first.url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/)
    expect(first.url.pathname).not.toBe(second.url.pathname)
  })

  test('serves the page under a strict policy', async () => {
    const { url, call } = await serve()
    const { text, headers } = await call(url.pathname)
    expect(text).toBe('<p>page')
    expect(headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';.*frame-ancestors 'none'/)
    expect(headers['referrer-policy']).toBe('no-referrer')
    expect((await call(`${url.pathname}assets/a.js`)).headers['content-type']).toContain('javascript')
  })

  test.each(['/', '/assets/a.js', '/events', '/wrong/', '//', `/${'x'.repeat(32)}/events`])(
    'refuses %s, which has no token',
    async (path) => {
      expect(await (await serve()).call(path)).toMatchObject({ status: 403, text: expect.stringContaining('token') })
    }
  )

  test.each(['other.test', 'localhost.other.test', '127.0.0.1.other.test:80'])(
    'refuses the Host header %s',
    async (Host) => {
      const { url, call } = await serve()
      expect(await call(url.pathname, { headers: { Host } })).toMatchObject({
        status: 403,
        text: expect.stringContaining('Host')
      })
    }
  )

  test('answers through a tunnel with another port', async () => {
    expect((await (await serve()).post('{}', { Host: 'localhost:9000', Origin: 'http://localhost:9000' })).status).toBe(
      200
    )
  })

  test('refuses another origin, and a request with none', async () => {
    const { url, call, post, handled } = await serve()
    for (const Origin of ['http://other.test', 'null', 'http://127.0.0.1:1']) {
      expect((await post('{}', { Origin })).status).toBe(403)
      expect((await call(`${url.pathname}events`, { headers: { Origin } })).status).toBe(403)
    }
    const bare = await call(`${url.pathname}request`, {
      method: 'POST',
      body: '{}',
      headers: { 'Content-Type': 'application/json' }
    })
    expect([bare.status, handled]).toEqual([403, []])
  })

  test.each(['../secret.js', '..%2Fsecret.js', 'assets/../../secret.js', '__proto__'])(
    'has no page at %s',
    async (path) => {
      const { url, call } = await serve()
      expect((await call(url.pathname + path)).status).toBe(404)
    }
  )

  test('passes on only whole JSON of a bounded size', async () => {
    const { post, handled } = await serve()
    expect((await post('{"name":')).status).toBe(400)
    expect((await post('{}', { 'Content-Type': 'text/plain' })).status).toBe(415)
    expect((await post(JSON.stringify('x'.repeat(maximumRequestBytes)))).status).toBe(413)
    expect((await post('{"name":"é"}')).status).toBe(200)
    expect(handled).toEqual([{ name: 'é' }])
  })

  test('names a port that is in use', async () => {
    const { url } = await serve()
    await expect(serve(Number(url.port))).rejects.toThrow(`Port ${url.port} is in use`)
  })

  test('says so when the page was not built', () => {
    expect(() => loadAssets(join(temporaryFolder(), 'absent'))).toThrow('npm run build')
  })
})
