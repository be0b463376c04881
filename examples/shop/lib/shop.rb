require "shop/formatting"
require "shop/money"
require "shop/record"
require "shop/settings"

require_relative "../app/models/invoice"
require_relative "../app/models/receipt"
require_relative "../app/models/reminder"
require_relative "../app/controllers/invoices_controller"
