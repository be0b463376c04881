/** For each stand-in: the modules that it must match, and a program whose value tells how it behaves. */
export const examples = {
  forwardable: {
    modules: ['Forwardable', 'SingleForwardable'],
    program: `
      class List
        extend Forwardable
        def_delegators :@items, :size, :[], :[]=, :<<, :__send__
        def_delegator :items, :first, :head
        delegate [:last, :map] => :@items
        def_delegator 'self.class', :name, :kind
        attr_reader :items
        def initialize = @items = [1, 2]
      end
      module Shelf
        extend SingleForwardable
        def_delegators 'List.new', :size
      end
      list = List.new
      list[0] = 7
      list << 3
      [List.instance_methods(false).sort, list.head, list.map { |n| n + 1 }, list.kind, Shelf.size]`
  },
  delegate: {
    modules: ['Delegator', 'SimpleDelegator'],
    program: `
      class Room
        def rate(extra: 0) = 80 + extra
        protected def key = 1
        private def code = 2
      end
      class Peak < SimpleDelegator
        def rate(...) = super + 40
        def label = format('%d', rate)
      end
      class Suite < DelegateClass(Room); end
      room = Peak.new(Room.new)
      copy = Delegator.ancestors[1]
      [room.rate(extra: 1), room.label, room.respond_to?(:code), room.class, Suite.new(Room.new).rate(extra: 2),
       Suite.instance_method(:rate).owner == Suite.superclass, Suite.protected_method_defined?(:key),
       copy.instance_methods(false).sort, copy.private_instance_methods(false).sort]`
  },
  singleton: {
    modules: ['Singleton', 'Singleton::SingletonClassMethods', 'Singleton::SingletonInstanceMethods'],
    program: `
      class One; include Singleton; end
      class Two < One; end
      [One.instance.equal?(One.instance), Two.instance.class, One.respond_to?(:new), One.ancestors.first(3),
       One.method(:instance).owner, One.instance_method(:dup).owner]`
  },
  ostruct: {
    modules: ['OpenStruct'],
    program: `
      class Settings < OpenStruct; def size = 1; end
      one = Settings.new(size: 5, class: 2, 'b' => { c: 3 })
      one.d = 4
      one.delete_field(:d)
      [one.size, one.class, one.dig(:b, :c), one.nothing, one.singleton_methods.sort, one.dup == one, one.to_h.keys]`
  },
  observer: {
    modules: ['Observable'],
    program: `
      class Clock; include Observable; end
      seen = []
      clock = Clock.new
      clock.add_observer(seen, :push)
      clock.notify_observers(1)
      clock.changed
      clock.notify_observers(2)
      [seen, clock.changed?]`
  },
  mutex_m: {
    modules: ['Mutex_m'],
    program: `
      class Till; include Mutex_m; end
      [Till.instance_methods(false).sort, Till.new.synchronize { 1 }, Object.new.extend(Mutex_m).synchronize { 2 }]`
  },
  weakref: { modules: ['WeakRef'], program: `text = 'abc'; WeakRef.new(text).upcase` },
  tsort: {
    modules: ['TSort'],
    program: `
      class Graph
        include TSort
        def initialize(edges) = @edges = edges
        def tsort_each_node(&block) = @edges.each_key(&block)
        def tsort_each_child(node, &block) = @edges[node].each(&block)
      end
      tangle = Graph.new({ 1 => [2], 2 => [3, 4], 3 => [2, 6], 4 => [5], 5 => [], 6 => [3, 5], 7 => [1] })
      [Graph.new({ 1 => [3, 2], 2 => [3], 3 => [], 4 => [] }).tsort, tangle.strongly_connected_components,
       (tangle.tsort rescue $!.class)]`
  }
}
