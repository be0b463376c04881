# The name sent on the last line is not known while loading, so self comes from the final model alone.
module Timed
  def run
    super #=> super found Job @9 | found Export @27
  end
end

class Job
  def run
    [1].each { step } #=> step found Import @21 | found Job @15
  end

  private

  def step = 1
end

class Import < Job
  prepend Timed

  def step = 2
end

class Export < Job
  prepend Timed

  def run
    super #=> super found Job @9
  end
end

def work = [Import.new.run, Export.new.run]
send(Marshal.load(Marshal.dump(:work)))
