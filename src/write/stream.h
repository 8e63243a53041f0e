/* Output that is gathered in a buffer and handed to the caller's function a chunk at a time. */
#pragma once

#include <netrel/write.h>

typedef struct {
    GString *out; /* append here */
    gsize chunk;
    NetrelWriteFunc func;
    gpointer user_data;
    GError *error; /* of FUNC; nothing more is handed over once it is set */
} NrStream;

/* Of FLAGS, only NETREL_WRITE_UNBUFFERED counts. */
NrStream nr_stream_make(NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data);
/* Drops what was not handed over. */
void nr_stream_clear(NrStream *stream);

/* Hands over all that was gathered. FALSE once the function has failed. */
gboolean nr_stream_flush(NrStream *stream);

/* Call after each whole line or item: flushes if a chunk is ready. FALSE tells the writer to stop.
 */
static inline gboolean nr_stream_offer(NrStream *stream)
{
    return stream->out->len < stream->chunk || nr_stream_flush(stream);
}

/* Flushes, and reports the function's error if it ever failed. */
gboolean nr_stream_finish(NrStream *stream, GError **error);

/* For inner loops: where up to ROOM more bytes of OUT may be written, before nr_buffer_end_at(). */
static inline char *nr_buffer_reserve(GString *out, gsize room)
{
    gsize length = out->len;
    if (G_UNLIKELY(length + room >= out->allocated_len))
        g_string_truncate(g_string_set_size(out, length + room), length);
    return out->str + length;
}

static inline void nr_buffer_end_at(GString *out, char *end)
{
    *end = '\0';
    out->len = (gsize)(end - out->str);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrStream, nr_stream_clear)
