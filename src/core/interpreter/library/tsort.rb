# Eigenscope's stand-in for Ruby's tsort library, read where no Ruby is installed.

# Sorts a graph so that each node follows those that it points to, by Tarjan's algorithm.
module TSort
  VERSION = '0.2.0'

  class Cyclic < StandardError; end

  class << self
    def tsort(each_node, each_child) = [].tap { |sorted| tsort_each(each_node, each_child) { |node| sorted << node } }

    def tsort_each(each_node, each_child)
      return tsort(each_node, each_child).each unless block_given?

      each_strongly_connected_component(each_node, each_child) do |component|
        raise Cyclic, "topological sort failed: #{component.inspect}" if component.size > 1

        yield component.first
      end
    end

    def strongly_connected_components(each_node, each_child)
      [].tap { |all| each_strongly_connected_component(each_node, each_child) { |component| all << component } }
    end

    def each_strongly_connected_component(each_node, each_child, &block)
      return strongly_connected_components(each_node, each_child).each unless block

      places = {}
      each_node.call do |node|
        each_strongly_connected_component_from(node, each_child, places, [], &block) unless places.key?(node)
      end
      nil
    end

    # `places` has the place in `path` of each node that is still there, and nil for those that are done.
    def each_strongly_connected_component_from(node, each_child, places = {}, path = [], &block)
      return to_enum(__method__, node, each_child, places, path) unless block

      lowest = own = places[node] = path.size
      path << node
      each_child.call(node) do |child|
        reached = places.fetch(child) { each_strongly_connected_component_from(child, each_child, places, path, &block) }
        lowest = reached if reached && reached < lowest
      end
      return lowest if lowest < own

      component = path.pop(path.size - own)
      component.each { |member| places[member] = nil }
      yield component
      nil
    end
  end

  def tsort = TSort.tsort(method(:tsort_each_node), method(:tsort_each_child))
  def tsort_each(&block) = TSort.tsort_each(method(:tsort_each_node), method(:tsort_each_child), &block)

  def strongly_connected_components
    TSort.strongly_connected_components(method(:tsort_each_node), method(:tsort_each_child))
  end

  def each_strongly_connected_component(&block)
    TSort.each_strongly_connected_component(method(:tsort_each_node), method(:tsort_each_child), &block)
  end

  def each_strongly_connected_component_from(node, places = {}, path = [], &block)
    TSort.each_strongly_connected_component_from(node, method(:tsort_each_child), places, path, &block)
  end

  def tsort_each_node = raise(NotImplementedError)
  def tsort_each_child(_node) = raise(NotImplementedError)
end
