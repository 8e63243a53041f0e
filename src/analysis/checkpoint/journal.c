#include "analysis/checkpoint/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <netrel/error.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAGIC "netrel checkpoint "
#define SEAL_WORD "seal "

enum {
    LATEST_VERSION = 2,
    VERSION_OFFSET = sizeof MAGIC - 1,
    LENGTH_DIGITS = 20,
    HASH_DIGITS = 64,
    LENGTH_OFFSET = sizeof MAGIC "2\n" SEAL_WORD - 1,
    /* Less than a sector, so that a disk writes it whole. */
    HEADER_SIZE = LENGTH_OFFSET + LENGTH_DIGITS + 1 + HASH_DIGITS + 1,
    FILE_MODE = 0666,
};

struct NrJournal {
    char *path;
    int descriptor;
    guint version;
    gsize length;        /* of the sealed lines */
    GChecksum *checksum; /* of the same */
};

gboolean nr_journal_refuse(const char *path, const char *fault, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, NETREL_ERROR, NETREL_ERROR_INPUT,
                "the checkpoint %s %s; it is left as it is: name another file, or remove this one "
                "to start afresh",
                name, fault);
    return FALSE;
}

static gboolean fail(const char *path, const char *action, GError **error)
{
    const char *cause = g_strerror(errno);
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, NETREL_ERROR, NETREL_ERROR_IO, "cannot %s the checkpoint %s: %s", action,
                name, cause);
    return FALSE;
}

static NrJournal *journal_new(const char *path, int descriptor)
{
    NrJournal *journal = g_new(NrJournal, 1);
    *journal = (NrJournal){g_strdup(path), descriptor, LATEST_VERSION, 0,
                           g_checksum_new(G_CHECKSUM_SHA256)};
    return journal;
}

void nr_journal_free(NrJournal *journal)
{
    if (!journal)
        return;
    if (journal->descriptor >= 0)
        close(journal->descriptor);
    g_checksum_free(journal->checksum);
    g_free(journal->path);
    g_free(journal);
}

guint nr_journal_version(const NrJournal *journal)
{
    return journal->version;
}

static void cover(NrJournal *journal, const char *lines, gsize length)
{
    g_checksum_update(journal->checksum, (const guchar *)lines, (gssize)length);
    journal->length += length;
}

static char *header_of(const NrJournal *journal)
{
    g_autoptr(GChecksum) closed = g_checksum_copy(journal->checksum);
    return g_strdup_printf(MAGIC "%u\n" SEAL_WORD "%0*" G_GSIZE_FORMAT " %s\n", journal->version,
                           LENGTH_DIGITS, journal->length, g_checksum_get_string(closed));
}

static gboolean write_durably(int descriptor, const char *text, gsize offset)
{
    for (gsize done = 0, length = strlen(text); done < length;) {
        gssize written = pwrite(descriptor, text + done, length - done, (off_t)(offset + done));
        if (written < 0 && errno != EINTR)
            return FALSE;
        done += (gsize)MAX(written, 0);
    }
    return fdatasync(descriptor) == 0 || errno == EINVAL;
}

gboolean nr_journal_append(NrJournal *journal, const char *line, GError **error)
{
    gsize end = HEADER_SIZE + journal->length;
    cover(journal, line, strlen(line));
    g_autofree char *header = header_of(journal);
    /* What a killed job left unsealed goes first. */
    if (ftruncate(journal->descriptor, (off_t)end) == 0 &&
        write_durably(journal->descriptor, line, end) &&
        write_durably(journal->descriptor, header, 0))
        return TRUE;
    fail(journal->path, "write", error);
    /* A later line must not be sealed together with one that is not there. */
    close(journal->descriptor);
    journal->descriptor = -1;
    return FALSE;
}

/* Unlike rename(), link() replaces nothing; but some file systems lack it. */
static gboolean publish(const char *draft, const char *path)
{
    return link(draft, path) == 0 || (errno != EEXIST && rename(draft, path) == 0);
}

gboolean nr_journal_create(const char *path, const char *lines, GError **error)
{
    g_autofree char *draft = g_strconcat(path, ".XXXXXX", NULL);
    int descriptor = g_mkstemp_full(draft, O_RDWR | O_CLOEXEC, FILE_MODE);
    if (descriptor < 0)
        return fail(path, "create", error);
    g_autoptr(NrJournal) journal = journal_new(path, descriptor);
    gboolean made = nr_journal_append(journal, lines, error) &&
                    (publish(draft, path) || fail(path, "create", error));
    unlink(draft);
    return made;
}

static gboolean check_seal(NrJournal *journal, const char *text, gsize size, GError **error)
{
    if (memcmp(text, MAGIC, MIN(size, strlen(MAGIC))) != 0)
        return nr_journal_refuse(journal->path, "is some other kind of file", error);
    guint64 version = size > VERSION_OFFSET ? g_ascii_strtoull(text + VERSION_OFFSET, NULL, 10) : 1;
    journal->version = (guint)CLAMP(version, 1, LATEST_VERSION);
    if (version > LATEST_VERSION)
        return nr_journal_refuse(journal->path, "has a format that needs a later netrel", error);
    guint64 length = size < HEADER_SIZE ? 0 : g_ascii_strtoull(text + LENGTH_OFFSET, NULL, 10);
    if (size < HEADER_SIZE || length > size - HEADER_SIZE)
        return nr_journal_refuse(journal->path, "is cut short", error);
    cover(journal, text + HEADER_SIZE, length);
    g_autofree char *header = header_of(journal);
    return memcmp(text, header, HEADER_SIZE) == 0 ||
           nr_journal_refuse(journal->path, "is damaged", error);
}

static gboolean claim(const NrJournal *journal, GError **error)
{
    struct stat status;
    if (fstat(journal->descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return nr_journal_refuse(journal->path, "is not a regular file", error);
    /* Some cluster file systems have no locks, and must do without. */
    if (flock(journal->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return nr_journal_refuse(journal->path, "is in use by another job", error);
    return TRUE;
}

NrJournal *nr_journal_open(const char *path, char **lines, GError **error)
{
    int descriptor = open(path, O_RDWR | O_CLOEXEC);
    if (descriptor < 0) {
        fail(path, "open", error);
        return NULL;
    }
    g_autoptr(NrJournal) journal = journal_new(path, descriptor);
    if (!claim(journal, error))
        return NULL;
    g_autofree char *text = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &text, &size, NULL)) {
        fail(path, "read", error);
        return NULL;
    }
    if (!check_seal(journal, text, size, error))
        return NULL;
    *lines = g_strndup(text + HEADER_SIZE, journal->length);
    return g_steal_pointer(&journal);
}
