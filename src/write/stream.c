#include "write/stream.h"

enum {
    CHUNK_BYTES = 1 << 16 /* what a Linux pipe holds */
};

NrStream nr_stream_make(NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data)
{
    return (NrStream){.out = g_string_new(NULL),
                      .chunk = flags & NETREL_WRITE_UNBUFFERED ? 1 : CHUNK_BYTES,
                      .func = func,
                      .user_data = user_data};
}

void nr_stream_clear(NrStream *stream)
{
    g_string_free(stream->out, TRUE);
    g_clear_error(&stream->error);
}

gboolean nr_stream_flush(NrStream *stream)
{
    GString *out = stream->out;
    gboolean written =
        !stream->error &&
        (out->len == 0 || stream->func(out->str, out->len, stream->user_data, &stream->error));
    g_string_truncate(out, 0);
    return written;
}

gboolean nr_stream_finish(NrStream *stream, GError **error)
{
    if (nr_stream_flush(stream))
        return TRUE;
    if (stream->error)
        g_propagate_error(error, g_error_copy(stream->error));
    return FALSE;
}
