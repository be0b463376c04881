require_relative "test_helper"

raise "wrong headline" unless Reminder.new.headline == "You owe us $10.00"
