import { describe, expect, test } from 'vitest'
import { loadProject } from '../support/project'

const gem = (name, status = 'installed') => ({
  name,
  status,
  root: `/project/gems/${name}`,
  requirePaths: status === 'missing' ? [] : [`/project/gems/${name}/lib`],
  dependencies: [],
  native: false
})
const ownFiles = (files) =>
  Object.keys(files)
    .filter((name) => name.endsWith('.rb') && !name.startsWith('gems/'))
    .map((name) => `/project/${name}`)
    .sort()
const withGems = (files, gems, layer?) => loadProject(files, { gems, projectFiles: ownFiles(files) }, layer)

describe('what loads', () => {
  const files = {
    'lib/shop.rb': 'module Shop; autoload :Cart, "shop/cart"; end',
    'lib/shop/cart.rb': 'class Shop::Cart < Shop::Zone; end',
    'lib/shop/zone.rb': 'class Shop::Zone; end',
    'lib/shop/test/double.rb': 'class Double; end',
    'test/test_helper.rb': 'module Helpers; end; include Helpers',
    'db/migrate/1_add.rb': 'class Add; end'
  }

  test('the base layer has the library and not its tests or migrations', async () => {
    const { chain, moduleAt } = await loadProject(files)
    expect(chain('Shop::Cart')).toEqual(['Shop::Cart', 'Shop::Zone'])
    expect(['Double', 'Helpers', 'Add'].map((name) => !!moduleAt(name))).toEqual([true, false, false])
  })

  test('the second layer has them all', async () => {
    const { moduleAt } = await loadProject(files, {}, 'tests')
    expect([moduleAt('Object').inherits(moduleAt('Helpers')), !!moduleAt('Add')]).toEqual([true, true])
  })

  test("a gem's autoload runs where a method names it, in a heredoc too, and not otherwise", async () => {
    const { program } = await withGems(
      {
        'lib/a.rb': 'require "b"\ndef one = [1, B::Plain]\ndef two\n  puts([<<~TEXT])\n  #{B::Quoted}\n  TEXT\nend',
        'gems/b/lib/b.rb': 'module B; %w[Plain Quoted Idle].each { autoload _1, "b/#{_1.downcase}" }; end',
        'gems/b/lib/b/plain.rb': 'class B::Plain; end',
        'gems/b/lib/b/quoted.rb': 'class B::Quoted; end',
        'gems/b/lib/b/idle.rb': 'class B::Idle; end'
      },
      [gem('b')]
    )
    expect(['Plain', 'Quoted', 'Idle'].filter((name) => program.model.moduleAt(`B::${name}`))).toEqual([
      'Plain',
      'Quoted'
    ])
  })

  test("the project's file beats a gem's, and a gem's file waits until it is asked for", async () => {
    const { program } = await withGems(
      { 'lib/a.rb': 'require "b"', 'lib/b.rb': '', 'gems/b/lib/b.rb': '', 'gems/b/lib/c.rb': '' },
      [gem('b')]
    )
    expect(program.loaded).toEqual(['/project/lib/a.rb', '/project/lib/b.rb'])
  })

  test('a require that finds nothing is noted, unless it is rescued or its gem is known to be missing', async () => {
    const text =
      'require "gone"\nrequire "far/away"\nbegin; require "maybe"; rescue LoadError; class Fallback; end; end'
    const { notes, moduleAt } = await withGems({ 'lib/a.rb': text }, [gem('far', 'missing')])
    expect([notes, !!moduleAt('Fallback')]).toEqual([[expect.stringContaining('`gone` was not found')], true])
  })

  test('a reopening waits for the file that gives the class its superclass', async () => {
    const { chain } = await loadProject({ 'a.rb': 'class Zed; end', 'z.rb': 'class Base; end; class Zed < Base; end' })
    expect(chain('Zed')).toEqual(['Zed', 'Base'])
  })
})

test("Bundler.require follows the Gemfile's groups, platforms and require options", async () => {
  const names = ['plain', 'two-words', 'quiet', 'named', 'testing', 'live', 'java']
  const files = {
    Gemfile: `source "https://example.com"
      gem "plain"; gem "two-words", "~> 1"; gem "quiet", require: false; gem "named", require: "named/part"
      group(:test) { gem "testing" }; gem "live", group: :production; gem "java", platforms: :jruby`,
    'config/environment.rb': 'require "bundler/setup"; Bundler.require(:default, ENV["RAILS_ENV"])',
    'gems/named/lib/named/part.rb': '',
    ...Object.fromEntries(names.map((name) => [`gems/${name}/lib/${name.replace('-', '/')}.rb`, '']))
  }
  const { program } = await withGems(
    files,
    names.map((name) => gem(name))
  )
  expect(program.loaded.slice(1).map((path) => path.split('/lib/')[1])).toEqual([
    'plain.rb',
    'two/words.rb',
    'named/part.rb',
    'live.rb'
  ])
})

describe('a Rails application with no gems installed', () => {
  const files = {
    'config/environment.rb': 'require_relative "application"\nRails.application.initialize!',
    'config/application.rb': 'require "rails/all"\nmodule Shop; class Application < Rails::Application; end; end',
    'config/initializers/audit.rb': 'Rails.application.config.to_prepare { Invoice.prepend(Audited) }',
    'app/models/application_record.rb': 'class ApplicationRecord < ActiveRecord::Base; end',
    'app/models/invoice.rb': 'class Invoice < ApplicationRecord\ninclude Billable\nhas_many :lines\ndef own = 1\nend',
    'app/models/concerns/audited.rb': 'module Audited; end',
    'app/models/concerns/billable.rb': `module Billable
      extend ActiveSupport::Concern
      include Taxed
      included { attr_reader :fee }
      class_methods { def unpaid = 1 }
    end`,
    'app/models/concerns/taxed.rb': 'module Taxed; extend ActiveSupport::Concern; def tax = 1; end',
    'app/controllers/base_controller.rb': 'class BaseController; end',
    'app/controllers/admin/a_controller.rb': 'module Admin; class AController < BaseController; end; end',
    'app/controllers/admin/base_controller.rb': 'class Admin::BaseController; end',
    'app/controllers/api/b_controller.rb': 'class Api::BController; end'
  }
  const loading = withGems(
    files,
    ['rails', 'activesupport', 'activerecord'].map((name) => gem(name, 'missing'))
  )

  test('has its concerns in order, over a placeholder', async () => {
    const { chain, methods } = await loading
    expect(chain('Invoice')).toEqual([
      'Audited',
      'Invoice',
      'Billable',
      'Taxed',
      'Invoice::GeneratedAssociationMethods',
      'Invoice::GeneratedAttributeMethods',
      'ApplicationRecord',
      'ApplicationRecord::GeneratedAssociationMethods',
      'ApplicationRecord::GeneratedAttributeMethods',
      'ActiveRecord::Base'
    ])
    expect(chain('Invoice.').slice(0, 2)).toEqual(['#<Class:Invoice>', 'Billable::ClassMethods'])
    expect(methods('Invoice')).toEqual(['fee', 'own'])
  })

  test('marks the lookups that pass what is missing', async () => {
    const { outcomes } = await loading
    expect([outcomes('Invoice', 'own'), outcomes('Invoice', 'save')]).toEqual([['found Invoice @4'], ['undefined...']])
  })

  test('finds constants as an autoloader would', async () => {
    const { chain, moduleAt } = await loading
    expect(chain('Admin::AController')).toEqual(['Admin::AController', 'Admin::BaseController'])
    expect(moduleAt('Api').placeholder).toBe(false)
  })
})
