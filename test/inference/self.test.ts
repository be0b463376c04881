import { describe, expect, test } from 'vitest'
import { analyse, ANIMALS } from './ask'

const speaks = async (source) => (await analyse(ANIMALS + source)).answer('speak')

describe('self in a method', () => {
  test.each([
    ['is every subclass', 'class Cat; def go = speak; end; class Lion < Cat; def speak = 4; end', 'exact Cat | Lion'],
    [
      'is not a subclass that overrides the method',
      'class Cat; def go = speak; end; class Lion < Cat; def go = 1; def speak = 4; end',
      'exact Cat'
    ],
    [
      'is one whose override calls super',
      'class Cat; def go = speak; end; class Lion < Cat; def go = super; def speak = 4; end',
      'exact Cat | Lion'
    ],
    [
      'is one that reaches it by an alias',
      'class Cat; def go = speak; end; class Lion < Cat; alias run go; def go = 1; def speak = 4; end',
      'exact Cat | Lion'
    ],
    ['is every includer', 'module Loud; def go = speak; end; Dog.include(Loud); Fox.prepend(Loud)', 'exact Dog | Fox'],
    ['is open where nothing mixes the module in', 'module Loud; def speak = 4; def go = speak; end', 'inferred Loud'],
    [
      'lists a method that only raises last',
      'class Pet; def speak = raise("no"); def go = speak; end; class Owl < Pet; def speak = 4; end',
      'exact Owl | Pet'
    ],
    ['is inferred in a def that never ran', 'class Cat; if false then def go = speak end; end', 'inferred Cat'],
    ['is inferred past a raise', 'raise "stop"; class Dog; def go = speak; end', 'inferred Dog']
  ])('%s', async (_, source, answer) => {
    expect(await speaks(source)).toBe(answer)
  })

  test('gives super each place of its module', async () => {
    const { answer } = await analyse(
      `${ANIMALS}module Loud; def speak = super; end; Dog.prepend(Loud); Fox.prepend(Loud)`
    )
    expect(answer('super')).toBe('exact Dog | Fox')
  })
})

describe('self in a block', () => {
  test.each([
    ['is kept by an iterator', 'def go(a) = a.each { speak }', 'exact Cat'],
    ['is kept by a yield', 'def twice = yield; def go = twice { speak }', 'exact Cat'],
    ['is kept by a block that is only called', 'def twice(&b) = (b.call if b); def go = twice { speak }', 'exact Cat'],
    ['is in doubt once the block is stored', 'def later(&b) = @b = b; def go = later { speak }', 'inferred Cat'],
    ['is in doubt for an unknown method', 'def go(a) = a.mystery { speak }', 'inferred Cat'],
    ['is the receiver of instance_eval', 'def go = Dog.new.instance_eval { speak }', 'exact Dog'],
    [
      'follows a block into instance_exec',
      'def on(&b) = Fox.new.instance_exec(&b); def go = on { speak }',
      'exact Fox'
    ],
    ['is an instance under define_method', 'define_method(:go) { speak }', 'exact Cat'],
    ['may be an instance for a macro', 'def self.later(&b) = @b = b; later { speak }', 'inferred Cat']
  ])('%s', async (_, body, answer) => {
    expect(await speaks(`class Cat\n${body}\nend`)).toBe(answer)
  })
})

describe('a call that fails', () => {
  test.each([
    ['is exact on a known receiver', 'class Owl; def go = speak; end', 'exact undefined'],
    ['stays inferred on a followed one', 'class Owl; end; def go; a = Owl.new; a.speak; end', 'inferred undefined'],
    [
      'stays inferred where it is refused',
      'class Owl; private def speak = 4; def self.find = new; end; def go = Owl.find.speak',
      'inferred private Owl'
    ],
    ['is a guess where the receiver may be more', 'def x = go(1); def go(a) = a.speak', 'guess Cat | Dog | Fox'],
    [
      'stays exact although any object could change itself',
      'class Object; def add(a) = singleton_class.define_method(a) { 4 }; end; class Owl; def go = speak; end',
      'exact undefined'
    ],
    ['is a guess on a class that is not known', 'def go = Cat.ancestors.last.speak', 'guess Cat | Dog | Fox'],
    ['is inferred past a missing superclass', 'class Owl < Missing; def go = speak; end', 'inferred undefined'],
    [
      'is inferred where the object defines its own methods',
      'class Owl; def initialize(a) = define_singleton_method(a) { 4 }; def go = speak; end',
      'inferred undefined'
    ]
  ])('%s', async (_, source, answer) => {
    expect(await speaks(source)).toBe(answer)
  })

  test('is not claimed of a class that a subclass of Struct makes', async () => {
    const { answer } = await analyse('class Row < Struct; def self.of(a) = new(*a.keys).new(*a.values); end')
    expect(answer('new')).toBe('inferred Class')
  })
})
