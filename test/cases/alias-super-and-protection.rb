# An alias of an inherited method keeps the original's family for `protected`, and the original's place for `super`.
class Account
  def audit(other) = other.total #=> total found Savings @7

  protected

  def balance = 1
end

class Savings < Account
  alias total balance
end

module Greeting
  def hello = super #=> super found Person @19
end

class Person
  def hello = "hi"
end

class Guest < Person
  include Greeting
  alias welcome hello
end

Account.new.audit(Savings.new)
Savings.new.total rescue nil #=> total protected Savings
Guest.new.welcome #=> welcome found Guest @15
