# `include` calls the module's `included` hook, and a hook can do
# anything. This is how a mixin brings class methods along.

module Tagged
  def self.included(base)
    base.extend(ClassMethods)
  end

  module ClassMethods
    def tag = name.downcase
  end

  def label = "a #{self.class.tag}"
end

class Photo
  include Tagged
end

Photo.tag        # => "photo"
Photo.new.label  # => "a photo"

# The hook runs for the direct includer only: here, for Media.
module Media
  include Tagged
end

class Video
  include Media
end

Media.tag  # => "media"
Video.tag  # raises NoMethodError

# Try: click `tag` in `Photo.tag`, then the extend edge in the graph.
