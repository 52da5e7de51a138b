/* `mbsp serve`: a service (cli/service/service.h) with the HTTP API and the dashboard in front.
 *
 * It starts in this order, and gives up at the first step that fails: check the flags, read the TLS
 * files, open the store, bind the address, decide who may use the server, start the queue, and
 * start the HTTP server. The log's line "listening" says that all is ready.
 *
 * At a stop signal, the HTTP server stops accepting connections and answers the waiting requests.
 * Its last requests then finish while the queue is drained, so the two deadlines run side by side
 * and do not add up. */
#include "cli/io/file.h"
#include "cli/service/access.h"
#include "cli/service/limit_flags.h"
#include "cli/service/service.h"
#include "server/http/transport/address.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "listen",
     .value_name = "HOST:PORT",
     .default_value = "127.0.0.1:8080",
     .from_environment = true,
     .help = "the address; port 0 takes a free one"},
    {.name = "tls-cert",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .from_environment = true,
     .help = "serve HTTPS with this PEM certificate chain"},
    {.name = "tls-key",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .from_environment = true,
     .help = "the certificate's private key"},
    {.name = "first-token",
     .type = MBSP_FLAG_SWITCH,
     .from_environment = true,
     .help = "if there never was a token, make the admin token \"admin\" and print it once"},
    {.name = "first-token-file",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .from_environment = true,
     .help = "the same, with the secret taken from this file and not printed"},
    {.name = "allow-anonymous",
     .type = MBSP_FLAG_SWITCH,
     .from_environment = true,
     .help = "listen beyond loopback although there is no token"},
    {.name = "allowed-hosts",
     .value_name = "NAME,...",
     .from_environment = true,
     .help = "further names under which a server without tokens answers"},
    {0},
};

/* The contents of the files --tls-cert and --tls-key. Both are empty without TLS. */
struct tls_files {
    struct mbsp_text certificate, key;
};

static bool read_tls_files(const struct mbsp_arguments *arguments, struct tls_files *tls_files,
                           struct mbsp_error *error)
{
    return !mbsp_flag_given(arguments, "tls-cert") ||
           (mbsp_file_read(mbsp_flag_text(arguments, "tls-cert"), &tls_files->certificate, error) &&
            mbsp_file_read(mbsp_flag_text(arguments, "tls-key"), &tls_files->key, error));
}

static void log_listening(const struct mbsp_service *service,
                          const struct mbsp_server_config *config)
{
    char url[sizeof "https://" + sizeof config->listener.address];
    snprintf(url, sizeof url, "%s://%s", config->tls_cert ? "https" : "http",
             config->listener.address);
    mbsp_log(&service->log, MBSP_LOG_INFO, "listening", mbsp_log_text("url", url),
             mbsp_log_number("workers", service->queue_config.workers),
             mbsp_log_text("version", MBSP_VERSION));
}

static bool serve_until_stopped(struct mbsp_service *service,
                                const struct mbsp_server_config *config, struct mbsp_error *error)
{
    struct mbsp_server *server = mbsp_server_start(config, error);
    if (!server)
        return false;
    log_listening(service, config);
    mbsp_service_await_stop_signal(service);
    mbsp_server_begin_stop(server);
    mbsp_service_drain_queue(service);
    if (!mbsp_server_finish_stop(server))
        mbsp_service_exit_now(service, "some requests got no answer");
    return true;
}

static enum mbsp_exit serve(const struct mbsp_arguments *arguments)
{
    struct mbsp_service service;
    struct mbsp_server_config config = {
        .store_is_shared = mbsp_flag_given(arguments, "database"),
        .log = &service.log,
        .allowed_hosts = mbsp_flag_text(arguments, "allowed-hosts"),
    };
    struct mbsp_error error;
    if (mbsp_flag_given(arguments, "tls-cert") != mbsp_flag_given(arguments, "tls-key"))
        return mbsp_exit_usage(arguments->command, "--tls-cert and --tls-key go together");
    if (!mbsp_service_configure(&service, arguments, &error) ||
        !mbsp_limits_from_flags(arguments, &config.limits, &error) ||
        !mbsp_address_check(mbsp_flag_text(arguments, "listen"), &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    mbsp_limits_fit_to_open_files(&config.limits, &service.log);

    struct tls_files tls_files = {0};
    bool opened =
        read_tls_files(arguments, &tls_files, &error) && mbsp_service_open(&service, &error);
    config.store = service.store;
    config.tls_cert = tls_files.certificate.data;
    config.tls_key = tls_files.key.data;
    bool served =
        opened &&
        mbsp_listener_open(&config.listener, mbsp_flag_text(arguments, "listen"), &error) &&
        mbsp_set_up_access(&config, arguments, &error) &&
        mbsp_service_start_queue(&service, &error) &&
        serve_until_stopped(&service, &config, &error);
    mbsp_service_close(&service);
    mbsp_text_release(&tls_files.certificate);
    mbsp_text_release(&tls_files.key);
    return served ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_serve = {
    .name = "serve",
    .summary = "run the service and its dashboard",
    .details =
        "Accepted jobs survive a crash. SIGTERM or Ctrl-C stops the server within 5 seconds, "
        "and its jobs go on at the next start.\n"
        "Until `mbsp token add` has made a token, the server is open to whoever reaches it, "
        "and listens on loopback only. With --workers 0 it solves nothing itself.",
    .examples = "mbsp serve\n"
                "mbsp serve --listen 0.0.0.0:8443 --tls-cert cert.pem --tls-key key.pem\n"
                "mbsp serve --database postgres://mbsp@db/mbsp --workers 0",
    .flag_tables = {FLAGS, mbsp_store_flags, mbsp_service_flags},
    .add_flags = mbsp_add_limit_flags,
    .run = serve,
};
