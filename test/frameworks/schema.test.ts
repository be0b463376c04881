import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readRubySchema, readSqlSchema } from '../../src/core/frameworks/rails/schema'
import { parse } from '../support/load'

const RUBY = `ActiveRecord::Schema[7.2].define(version: 1) do
  create_table "books", force: :cascade do |t|
    t.string "title", null: false
    t.text "tags", array: true
    t.references :owner, polymorphic: true
    t.timestamps
    t.index ["title"], name: "by_title"
  end
  create_table "links", id: false do |t|
    t.column "url", "citext"
  end
end`

const SQL = `CREATE TABLE public.books (
    id bigint NOT NULL,
    price numeric(8,2) DEFAULT 0,
    "order" character varying DEFAULT 'a, (b'::character varying,
    tags text[],
    CONSTRAINT priced CHECK ((price > 0))
);
CREATE TABLE IF NOT EXISTS "links" ("url" varchar, PRIMARY KEY ("url"));
CREATE TABLE \`notes\` (\n  \`body\` longtext,\n  KEY \`by_body\` (\`body\`)\n) ENGINE=InnoDB;`

const summary = (schema) =>
  Object.fromEntries(
    [...schema].map(([name, { columns }]) => [
      name,
      columns.map((column) => `${column.name} ${column.type} @${column.at.line}`)
    ])
  )

test('reads schema.rb', async () => {
  expect(summary(readRubySchema(await parse(RUBY)))).toEqual({
    books: [
      'id integer @2',
      'title string @3',
      'tags array @4',
      'owner_id integer @5',
      'owner_type string @5',
      'created_at datetime @6',
      'updated_at datetime @6'
    ],
    links: ['url citext @10']
  })
})

test('reads structure.sql from PostgreSQL, SQLite and MySQL', () => {
  expect(summary(readSqlSchema('structure.sql', SQL))).toEqual({
    books: ['id bigint @2', 'price numeric @3', 'order character varying @4', 'tags array @5'],
    links: ['url varchar @8'],
    notes: ['body longtext @10']
  })
})

test('a damaged schema gives only columns that lie in the file', async () => {
  const damaged = (text) =>
    fc
      .tuple(fc.nat(text.length), fc.nat(40), fc.string({ unit: fc.constantFrom(...'(),"\'`|\n t.'), maxLength: 6 }))
      .map(([at, cut, junk]) => text.slice(0, at) + junk + text.slice(at + cut))
  await fc.assert(
    fc.asyncProperty(damaged(RUBY), damaged(SQL), async (ruby, sql) => {
      for (const [text, schema] of [
        [ruby, readRubySchema(await parse(ruby))],
        [sql, readSqlSchema('s', sql)]
      ]) {
        const lines = [...schema.values()].flatMap(({ columns }) => columns.map(({ at }) => at.line))
        expect(Math.max(1, ...lines)).toBeLessThanOrEqual(text.split('\n').length)
      }
    }),
    { seed: 4, numRuns: 500 }
  )
})
