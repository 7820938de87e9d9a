/* `splined health`: a health check for an image that has no HTTP client. */
#include "commands.h"

#include "address.h"
#include "complain.h"

#include <string.h>
#include <unistd.h>

#define TIMEOUT_SECONDS 2

bool command_health(const struct settings *settings)
{
    static const char request[] =
        "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
    static const char healthy[] = "HTTP/1.1 200 ";

    int socket = address_connect(settings->listen, TIMEOUT_SECONDS);
    if (socket < 0)
        return false;
    char reply[1024];
    ssize_t size = send(socket, request, strlen(request), MSG_NOSIGNAL);
    if (size > 0)
        size = recv(socket, reply, sizeof reply, MSG_WAITALL);
    close(socket);
    return (size >= (ssize_t)strlen(healthy) && memcmp(reply, healthy, strlen(healthy)) == 0) ||
           complain("%s did not answer /healthz with 200.", settings->listen);
}
