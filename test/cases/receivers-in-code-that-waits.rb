# The name sent on the last line is not known while loading, so these receivers have to be inferred.
class Flute
  def play = 1
end

class Drum
  def play = 2
end

class Band
  attr_reader :lead

  def initialize(lead)
    @lead = lead
    @others = []
  end

  def hire(player) = @others << player
  def each_player(&block) = @others.each(&block)

  def solo(player)
    case player
    when Drum then player.play #=> play found Drum @7
    end
  end
end

def concert
  band = Band.new(Flute.new)
  band.hire(Drum.new) #=> hire found Band @18
  band.lead.play #=> play found Flute @3
  band.each_player { |player| player.play } #=> play found Drum @7
  band.solo(Drum.new)
  band.lead.instance_eval { play } #=> play found Flute @3
end
send(Marshal.load(Marshal.dump(:concert)))
