#include "serve/server.hpp"

#include <sujet/version.hpp>

#include "base/embedded.hpp"
#include "serve/address.hpp"
#include "serve/commands.hpp"
#include "serve/order.hpp"
#include "serve/reconcile.hpp"
#include "serve/refusal.hpp"

namespace sujet::serve {
namespace {

constexpr const char* page_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/// For all else, should a browser ever show it.
constexpr const char* data_policy = "default-src 'none'; sandbox";

/// For the requests without an upload, which take a moment each.
constexpr std::size_t spare_threads = 96;

/// cpp-httplib gives a handler no way to its socket, but calls it on the thread that has that.
thread_local const Connection* current_connection = nullptr;

/// Null for a name that is no file of the page's.
const char* media_type_of(const std::string& name) {
  if (embedded_file(name).empty()) return nullptr;
  if (name.ends_with(".html")) return "text/html; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  if (name.ends_with(".svg")) return "image/svg+xml";
  return name.ends_with(".js") ? "text/javascript; charset=utf-8" : "application/xml";
}

class Server final : public httplib::Server {
 public:
  Server(const Settings& settings, const Events& events)
      : settings_{settings},
        events_{events},
        queue_{settings.jobs == 0 ? std::max(1U, std::thread::hardware_concurrency()) : settings.jobs} {
    new_task_queue = [this] { return new httplib::ThreadPool{queue_.capacity() + spare_threads}; };
    set_tcp_nodelay(true);
    // The default would let a second server share the port.
    set_socket_options([](socket_t socket) {
      const int yes = 1;
      ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    // Only a POST goes on to the routes, as cpp-httplib would hold any other body in memory.
    set_pre_routing_handler([this](const httplib::Request& request, httplib::Response& response) {
      if (request.method == "POST") return HandlerResponse::Unhandled;
      answer({request, response, *current_connection, nullptr, settings_});
      return HandlerResponse::Handled;
    });
    Post(R"([\s\S]*)", [this](const httplib::Request& request, httplib::Response& response,
                              const httplib::ContentReader& body) {
      answer({request, response, *current_connection, &body, settings_});
    });
  }

  void run() {
    const std::string& host = settings_.host;
    const int port = settings_.port == 0 ? bind_to_any_port(host)
                                         : (bind_to_port(host, settings_.port) ? settings_.port : -1);
    const std::string place = (host.find(':') == std::string::npos ? host : "[" + host + "]") + ":" +
                              std::to_string(port < 0 ? settings_.port : port);
    // cpp-httplib lets only five connections wait.
    if (port < 0 || ::listen(svr_sock_, SOMAXCONN) != 0) {
      throw Error{
          ErrorKind::usage,
          {.message = {"the server cannot listen on " + place +
                           "; if another program has the port, choose one with --port",
                       "der Server kann nicht auf " + place +
                           " lauschen; hat ein anderes Programm den Port, wählen Sie einen mit --port"}}};
    }
    events_.on_start("http://" + place + "/");
    if (!is_loopback(host)) {
      events_.on_warning(
          {"other machines can reach " + place +
               ", and the server has neither accounts nor encryption; put a proxy before it",
           "andere Rechner erreichen " + place +
               ", und der Server hat weder Konten noch Verschlüsselung; setzen Sie einen Proxy davor"});
    }
    if (!listen_after_bind())
      throw system_fault({"the server has stopped listening", "der Server lauscht nicht mehr"});
  }

 private:
  /// One request a connection: what is left of a refused body can then never pass for the next.
  bool process_and_close_socket(socket_t socket) override {
    try {
      Connection connection{OpenFile{socket}};
      current_connection = &connection;
      bool is_closed = false;
      process_request(connection, true, is_closed, [this](httplib::Request& request) {
        request.ranges.clear();
        request.headers.erase("Accept-Encoding");
        // A refusal should come before the upload.
        if (request.get_header_value<std::uint64_t>("Content-Length") > settings_.largest_upload)
          request.headers.erase("Expect");
      });
      connection.finish();
    } catch (const std::exception& error) {
      events_.on_warning({error.what()});
    }
    current_connection = nullptr;
    return true;
  }

  void answer(const Exchange& exchange) {
    httplib::Response& response = exchange.response;
    const auto refuse = [&](int status, const Message& message) {
      response.status = status;
      if (status == 503) response.set_header("Retry-After", "30");
      exchange.answer_json(
          "{\"error\":" + in_quotes(message.in(language_for(exchange.request.params, settings_))) + "}");
    };
    // The cause may name the server's paths, so only its operator hears it.
    const auto fail = [&](const Message& cause) {
      events_.on_warning(cause);
      refuse(500, {"the server could not do this, perhaps for lack of memory or space; its log has the cause",
                   "der Server konnte das nicht erledigen, vielleicht fehlt Speicher oder Platz; sein "
                   "Protokoll nennt die Ursache"});
    };
    try {
      response.status = 200;
      route(exchange);
    } catch (const Refusal& refusal) {
      refuse(refusal.status, refusal.message);
    } catch (const Error& error) {
      fail(error.diagnostic().message);
    } catch (const std::exception& error) {
      fail({error.what()});
    }
    if (!response.has_header("Content-Security-Policy"))
      response.set_header("Content-Security-Policy", data_policy);
    response.set_header("X-Content-Type-Options", "nosniff");
    response.set_header("Referrer-Policy", "same-origin");
    response.set_header("Cache-Control", "no-store");
  }

  void route(const Exchange& exchange) {
    const httplib::Request& request = exchange.request;
    demand_own_host(request, settings_);
    const std::string path = route_of(request, settings_);
    if (path == "/reconcile" || path.starts_with("/reconcile/")) return route_reconciliation(exchange, path);
    demand_own_origin(request, settings_);
    if (path.starts_with("/api/") && is_served_command(path.substr(5))) {
      demand_method(exchange, "POST");
      return answer_command(exchange, path.substr(5), queue_);
    }
    if (path.empty())
      return exchange.response.set_redirect(request.path.substr(request.path.rfind('/') + 1) + "/");
    const std::string name = path == "/" ? "page.html" : path.substr(1);
    const char* media_type = media_type_of(name);
    if (media_type == nullptr && path != "/api/progress" && path != "/api/about") throw not_found();
    demand_method(exchange, "GET, HEAD");
    if (path == "/api/progress") return answer_progress(exchange, queue_);
    if (path == "/api/about") return answer_about(exchange);
    exchange.response.set_header("Content-Security-Policy", page_policy);
    exchange.response.set_content(std::string{embedded_file(name)}, media_type);
  }

  static void route_reconciliation(const Exchange& exchange, const std::string& path) {
    exchange.response.set_header("Access-Control-Allow-Origin", "*");
    if (exchange.request.method == "OPTIONS") {
      exchange.response.set_header("Access-Control-Allow-Methods", "GET, POST");
      return exchange.response.set_header("Access-Control-Allow-Headers", "Content-Type, X-Requested-With");
    }
    demand_method(exchange, "GET, HEAD, POST");
    if (path == "/reconcile/suggest") return answer_suggestion(exchange);
    if (path != "/reconcile" && path != "/reconcile/") throw not_found();
    answer_reconciliation(exchange);
  }

  void answer_about(const Exchange& exchange) const {
    exchange.answer_json("{\"version\":" + in_quotes(version()) +
                         ",\"has_index\":" + (settings_.vocabulary.empty() ? "false" : "true") +
                         ",\"max_upload\":" + std::to_string(settings_.largest_upload) + "}");
  }

  static Refusal not_found() {
    return {404, {"there is nothing at this address", "unter dieser Adresse gibt es nichts"}};
  }

  static void demand_method(const Exchange& exchange, const std::string& methods) {
    if (methods.find(exchange.request.method) != std::string::npos) return;
    exchange.response.set_header("Allow", methods);
    throw Refusal{405, {"this address takes " + methods, "diese Adresse nimmt " + methods + " an"}};
  }

  const Settings& settings_;
  const Events& events_;
  JobQueue queue_;
};

}  // namespace

void run_server(const Settings& settings, const Events& events) {
  // A folder that cannot take uploads shows now.
  static_cast<void>(OpenFile::temporary());
  // A parent that ignores this signal would leave no exit code of a job to wait for.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  Server{settings, events}.run();
}

}  // namespace sujet::serve
