import type { Model } from '../../model/model'
import { RModule } from '../../model/module'
import { attachedModule, isKindOf, names, type DeclaredCall, type Shape } from './shapes'

const QUERIES = names(`
  all where rewhere not or and merge order reorder reverse_order in_order_of group having limit offset distinct joins
  left_joins left_outer_joins includes preload eager_load references select reselect from lock readonly none unscope
  unscoped except only extending create_with strict_loading excluding without invert_where missing associated with
  annotate optimizer_hints spawn`)
const FINDERS = names(`
  find find_by find_by! find_sole_by sole create create! build find_or_create_by find_or_create_by!
  find_or_initialize_by create_or_find_by create_or_find_by! first_or_create first_or_create! first_or_initialize
  second third detect instantiate`)
const ENDS = names('first first! last last! take take!')
const LISTS = names('to_a to_ary records find_by_sql load_target')

/** The class of a model's relations. Rails makes one for each model, inside it. */
export function relationOf(model: Model, record: RModule): Shape | undefined {
  const own = record.constants.get('ActiveRecord_Relation')?.value
  const instanceOf = own instanceof RModule ? own : model.moduleAt('ActiveRecord::Relation')
  return instanceOf && { instanceOf, elements: record }
}

/** What Active Record's queries give. Its source builds them from SQL and rows, which say nothing of classes. */
export function recordResult(
  model: Model,
  { start, name, count, hasBlock, elements }: DeclaredCall
): Shape | undefined {
  const isFinder = FINDERS.has(name) || name.startsWith('find_by_')
  const klass = attachedModule(start)
  const isRelation = !klass && isKindOf(model, start, 'ActiveRecord::Relation')
  const record = isRelation ? elements() : klass && isKindOf(model, klass, 'ActiveRecord::Base') ? klass : undefined
  if (!record) return undefined
  const list = { instanceOf: model.core.Array, elements: record }
  if (LISTS.has(name) || (name === 'select' && hasBlock)) return list
  if (ENDS.has(name)) return count === 0 ? { instanceOf: record } : list
  if (isFinder || (isRelation && name === 'new')) return { instanceOf: record }
  if (name === 'where' && count === 0) {
    const chain = model.moduleAt('ActiveRecord::QueryMethods::WhereChain')
    return chain && { instanceOf: chain, elements: record }
  }
  if (QUERIES.has(name)) return hasBlock ? undefined : relationOf(model, record)
  // A relation hands what it lacks to its model's class, scopes among them.
  const handed = isRelation ? model.find(model.singletonOf(record), name)?.body : undefined
  return handed?.kind === 'generated' ? handed.returns : undefined
}
