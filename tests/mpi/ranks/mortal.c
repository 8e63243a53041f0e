/* Linked into a copy of netrel-mpi, which then kills itself at its DIE_AT_SYNC-th wait for the
 * disk: a kill at a known point, whatever the timing. */
#include <glib.h>
#include <signal.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int fdatasync(int descriptor)
{
    static guint64 calls;
    const char *fatal = g_getenv("DIE_AT_SYNC");
    if (fatal && ++calls == g_ascii_strtoull(fatal, NULL, 10))
        raise(SIGKILL);
    return fsync(descriptor);
}
