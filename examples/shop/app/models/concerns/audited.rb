module Audited
  def save
    history << Time.now
    super
  end

  def history
    @history ||= []
  end
end
