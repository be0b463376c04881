/** Short programs for the scratchpad. This module loads none of the analyser. */
import hooks from './hooks.rb?raw'
import methodMissing from './method-missing.rb?raw'
import mixins from './mixins.rb?raw'
import moduleFunctions from './module-functions.rb?raw'
import privateModuleMethods from './private-module-methods.rb?raw'
import singletonClasses from './singleton-classes.rb?raw'
import superCalls from './super.rb?raw'
import topLevel from './top-level.rb?raw'

export interface Lesson {
  readonly id: string
  readonly title: string
  readonly summary: string
  /** A line that ends in `# => VALUE` or `# raises ERROR` says what Ruby does there. */
  readonly source: string
}

export const LESSONS: readonly Lesson[] = [
  {
    id: 'mixins',
    title: 'include, extend and prepend',
    summary: 'Three ways to mix a module in, and where each one puts it.',
    source: mixins
  },
  {
    id: 'singleton-classes',
    title: 'Singleton classes',
    summary: 'Where class methods live, and the methods of a single object.',
    source: singletonClasses
  },
  {
    id: 'private-module-methods',
    title: 'Private module methods',
    summary: 'Why private does nothing above def self., and what does.',
    source: privateModuleMethods
  },
  {
    id: 'module-functions',
    title: 'module_function and extend self',
    summary: "Two ways to call a module's methods on the module itself.",
    source: moduleFunctions
  },
  {
    id: 'hooks',
    title: 'Hooks',
    summary: 'How an include can bring class methods, and how far that reaches.',
    source: hooks
  },
  {
    id: 'top-level',
    title: 'The top level',
    summary: 'What def, include and extend do outside any class.',
    source: topLevel
  },
  {
    id: 'method-missing',
    title: 'method_missing',
    summary: 'The second walk, for a name that no ancestor has.',
    source: methodMissing
  },
  { id: 'super', title: 'super', summary: 'How a method hands on to the next one of its name.', source: superCalls }
]
