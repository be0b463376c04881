/** The C extensions, whose Ruby halves are read from source where a standard library is installed. */
const extensions = `bigdecimal cgi/escape continuation coverage date_core digest digest/bubblebabble digest/md5
  digest/rmd160 digest/sha1 digest/sha2 etc fcntl io/console io/nonblock io/wait json/ext/generator
  json/ext/parser monitor nkf objspace openssl pathname psych pty racc/cparse rbconfig/sizeof readline ripper socket
  stringio strscan syslog zlib`

/** The libraries that are described whole, for machines with no Ruby. */
const libraries = `abbrev base64 benchmark bigdecimal bigdecimal/util cgi cgi/escape cgi/util coverage csv date
  delegate did_you_mean digest digest/sha2 English erb error_highlight fileutils find forwardable getoptlong ipaddr
  json kconv logger matrix monitor mutex_m net/http net/protocol objspace observer open-uri open3 openssl optparse
  ostruct pathname pp prettyprint prime pstore psych racc/parser random/formatter rbconfig resolv ripper rubygems
  securerandom set shellwords singleton socket tempfile time timeout tmpdir tsort uri weakref yaml yaml/store`

export const features = [...extensions.split(/\s+/).map((name) => `${name}.so`), ...libraries.split(/\s+/)]

/** Ruby to run after a feature is required, to load the autoloaded parts that most programs use. */
export const afterwards = {
  rubygems: '[Gem::Version, Gem::Requirement, Gem::Dependency, Gem::Specification, Gem::Platform]',
  cgi: 'CGI::HtmlExtension if defined?(CGI::HtmlExtension)'
}
