import { expect, test } from 'vitest'
import { open, SHOP, subjectOf } from '../api/open'

async function exported(source, target, format, more = {}) {
  const api = open(source)
  return api.ask('export', { view: { subject: await subjectOf(api, target), ...more.view }, format, theme: more.theme })
}

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).join(' '))

test('the SVG names its nodes, steps and edges, and has a legend and real text', async () => {
  const { text, fileName } = await exported(SHOP, 'Invoice#total', 'svg')
  expect(fileName).toBe('Invoice-total.svg')
  expect(all(text, /data-module="([^"]+)" data-step="(\d+)"/g)).toEqual([
    'Audited 1',
    'Invoice 2',
    'Printable 3',
    'Billable 4'
  ])
  expect(new Set(all(text, /data-edge="(\w+)"/g))).toEqual(
    new Set(['superclass', 'include', 'prepend', 'extend', 'singleton'])
  )
  expect(text).toContain('data-module="#&lt;Class:Invoice&gt;"')
  expect(text.slice(text.indexOf('data-legend'))).toContain('>singleton class</text>')
  expect(new Set(all(text, /<(\w+)/g))).toEqual(new Set(['svg', 'title', 'rect', 'g', 'path', 'text']))
})

test('the SVG follows the theme and the pins', async () => {
  const { text } = await exported(SHOP, 'Invoice', 'svg', {
    theme: 'dark',
    view: { pins: { Audited: { x: -700, y: 90 } } }
  })
  expect(text).toMatch(/data-module="Audited"[^>]*translate\(-700 90\)/)
  expect(text).toContain('fill="#14171c"')
})

test('Mermaid has the same nodes, steps and edges', async () => {
  const { text } = await exported(SHOP, 'Invoice#total', 'mermaid')
  const key = (label) => new RegExp(`(n\\d+)\\W+${label}`).exec(text)[1]
  expect(text).toMatch(/^flowchart BT\n/)
  expect(text).toContain('(["Billable::ClassMethods"])')
  expect(text).toContain(`${key('3 · Printable')} ==> ${key('4 · Billable')}`)
  expect(text).toContain(`${key('2 · Invoice')} -.->|"prepend"| ${key('1 · Audited')}`)
})

test('odd names stay text', async () => {
  const name = '"]<b>&\u0001`%%'
  const api = open(`class Odd\n  define_method(${JSON.stringify(name)}) { }\nend\n`)
  const view = { subject: { kind: 'method', module: 'Odd', name } }
  const svg = (await api.ask('export', { view, format: 'svg' })).text
  expect(svg).toContain('>&quot;]&lt;b&gt;&amp;\ufffd`%%</text>')
  expect(svg).not.toContain('<b>')
  const mermaid = (await api.ask('export', { view, format: 'mermaid' })).text
  expect(mermaid).toContain('#34;#93;#60;b#62;#38; #96;#37;#37;')
})
