#include "io/table/source.h"

#include "base/number.h"
#include "io/table/encoding.h"
#include "io/table/file_type.h"
#include "system/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { CHUNK = 1 << 20 };

/* Text seldom packs tighter than this. Beyond it, a file is measured before it is kept. */
enum { USUAL_RATIO = 20, ALWAYS_KEPT = 32 << 20 };

static bool too_large(Source *source, size_t most, Error *error) {
    source->too_large = true;
    const bool huge = most >= (size_t)1 << 30;
    return fail_at(error, source->name, 0, "%s is larger than the limit of %zu %s",
                   source->packed ? "unpacked, it" : "it", most >> (huge ? 30 : 20),
                   huge ? "GB" : "MB");
}

static bool is_gzip(const char *bytes, size_t length) {
    return length >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0;
}

/* Makes room for `more` bytes, and returns where they go. */
static char *room_for(Buffer *buffer, size_t more) {
    buffer->data = memory_reserve(buffer->data, &buffer->capacity, buffer->length + more + 2, 1);
    return buffer->data + buffer->length;
}

static void take_room(Buffer *buffer, size_t used) {
    buffer->length += used;
    buffer->data[buffer->length] = '\0';
}

/* A file that is no text is known by its start, and then the rest is not read. */
static bool read_bytes(Source *source, int file, const char *encoding, size_t most, Error *error) {
    Buffer *bytes = &source->text;
    struct stat status = {0};
    fstat(file, &status);
    for (bool judged = false; interrupt_check(error);) {
        const ssize_t length = read(file, room_for(bytes, CHUNK), CHUNK);
        if (length < 0 && errno != EINTR)
            return fail_at(error, source->name, 0, "cannot read it: %s", strerror(errno));
        take_room(bytes, (size_t)(length > 0 ? length : 0));
        if (length == 0)
            return true;
        if (!judged && bytes->length >= CHUNK) {
            judged = true;
            if (!is_gzip(bytes->data, bytes->length) &&
                !file_type_check_bytes(source, encoding, error))
                return false;
            if (status.st_size > CHUNK && (size_t)status.st_size <= most)
                room_for(bytes, (size_t)status.st_size);
        }
        if (bytes->length > most || (judged && status.st_size > (off_t)most))
            return too_large(source, most, error);
    }
    return false;
}

/* Tapes pad a file with NULs, and downloads add a line end. Returns whether a member follows. */
static bool find_next_member(Source *source, z_stream *stream) {
    while (stream->avail_in && strchr(" \t\r\n\x1a", *stream->next_in))
        stream->next_in++, stream->avail_in--;
    const bool follows = stream->avail_in && *stream->next_in == 0x1f;
    source->trailing = follows ? 0 : stream->avail_in;
    return follows;
}

/* Unpacks every member of the file. Once `total` passes `kept`, it only counts. */
static bool inflate_all(Source *source, size_t kept, size_t most, Buffer *out, size_t *total,
                        Error *error) {
    z_stream stream = {.next_in = (Bytef *)source->text.data,
                       .avail_in = (uInt)source->text.length};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK)
        memory_exhausted();
    int result = Z_OK;
    for (*total = 0; result == Z_OK && *total <= most && !interrupted();) {
        buffer_truncate(out, *total > kept ? 0 : out->length);
        stream.next_out = (Bytef *)room_for(out, CHUNK);
        stream.avail_out = CHUNK;
        result = inflate(&stream, Z_NO_FLUSH);
        *total += CHUNK - stream.avail_out;
        take_room(out, CHUNK - stream.avail_out);
        if (result == Z_STREAM_END && find_next_member(source, &stream))
            result = inflateReset(&stream);
    }
    const bool ok = interrupt_check(error) && (*total <= most || too_large(source, most, error)) &&
                    (result == Z_STREAM_END ||
                     fail_at(error, source->name, 0, "it is packed by gzip, but is %s%s",
                             stream.msg ? "damaged: " : "cut short", stream.msg ? stream.msg : ""));
    inflateEnd(&stream);
    return ok;
}

static bool unpack(Source *source, size_t most, Error *error) {
    const size_t kept = size_max(ALWAYS_KEPT, USUAL_RATIO * source->text.length);
    Buffer out = {0};
    size_t total = 0;
    bool ok = inflate_all(source, kept, most, &out, &total, error);
    if (ok && total > kept) {
        buffer_truncate(&out, 0);
        room_for(&out, total + CHUNK);
        ok = inflate_all(source, most, most, &out, &total, error);
    }
    buffer_release(&source->text);
    source->text = out;
    return ok;
}

static bool check_line_lengths(const Source *source, Error *error) {
    const Buffer *text = &source->text;
    for (size_t at = 0; text->length - at > LONGEST_LINE;) {
        const char *end = memrchr(text->data + at, '\n', LONGEST_LINE + 1);
        if (!end)
            return file_type_check_text(source, error) &&
                   fail_at(error, source->name, line_at(text, at),
                           "the line is longer than the limit of 1 MB");
        at = (size_t)(end - text->data) + 1;
    }
    return true;
}

static bool make_text(Source *source, const char *encoding, size_t most, Error *error) {
    source->packed = is_gzip(source->text.data, source->text.length);
    return (!source->packed || unpack(source, most, error)) &&
           file_type_check_bytes(source, encoding, error) &&
           encoding_decode(source, encoding, error) && check_line_lengths(source, error);
}

bool source_read(Source *source, const char *path, const char *name, const char *encoding,
                 size_t most, Error *error) {
    *source = (Source){.name = name};
    const bool piped = strcmp(path, "-") == 0;
    const int file = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fail_at(error, name, 0, "cannot read it: %s", strerror(errno));
    const bool ok = read_bytes(source, file, encoding, most, error);
    if (!piped)
        close(file);
    return ok && make_text(source, encoding, most, error);
}

bool source_from_memory(Source *source, const void *bytes, size_t length, const char *name,
                        const char *encoding, Error *error) {
    enum { LARGEST_GROWTH = 16 << 20 };
    *source = (Source){.name = name};
    buffer_append(&source->text, bytes, length);
    return make_text(source, encoding, length + LARGEST_GROWTH, error);
}

void source_release(Source *source) {
    buffer_release(&source->text);
}
