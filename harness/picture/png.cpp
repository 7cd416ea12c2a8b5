#include "picture/png.h"

#include <png.h>

#include <cstring>

#include "base/error.h"
#include "base/files.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxPngBytes = 256 << 20;

/// libpng's simplified reader would treat 16-bit samples as linear light, and so brighten them.
class Decoder {
public:
    explicit Decoder(std::string_view bytes) : rest_(bytes) {
        png_set_read_fn(png_, this, [](png_structp png, png_bytep to, std::size_t count) {
            std::string_view& rest = static_cast<Decoder*>(png_get_io_ptr(png))->rest_;
            if (count > rest.size()) png_error(png, "it is cut short");
            std::memcpy(to, rest.data(), count);
            rest.remove_prefix(count);
        });
    }
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    ~Decoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

    /// Leaves the bytes R, G, B and A in each pixel. libpng reports errors by longjmp, so no
    /// local here may have a destructor.
    bool decode(Image& image) {
        if (setjmp(png_jmpbuf(png_)) != 0) return false;
        png_read_info(png_, info_);
        const auto width = static_cast<int>(png_get_image_width(png_, info_));
        const auto height = static_cast<int>(png_get_image_height(png_, info_));
        if (width > maxPngSide || height > maxPngSide) {
            failure = fmt::format("it is {}x{}, and the limit is {} each way", width, height, maxPngSide);
            return false;
        }
        png_set_expand(png_);
        png_set_scale_16(png_);
        png_set_gray_to_rgb(png_);
        png_set_add_alpha(png_, 0xFFFF, PNG_FILLER_AFTER);
        const int passes = png_set_interlace_handling(png_);
        png_read_update_info(png_, info_);
        image = Image(width, height);
        for (int row = 0; row < passes * height; ++row) {
            png_read_row(png_, reinterpret_cast<png_bytep>(image.row(row % height).data()), nullptr);
        }
        return true;
    }

    std::string failure;

private:
    static void fail(png_structp png, png_const_charp message) {
        static_cast<Decoder*>(png_get_error_ptr(png))->failure = message;
        png_longjmp(png, 1);
    }

    std::string_view rest_;
    png_structp png_ =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, [](png_structp, png_const_charp) {});
    png_infop info_ = png_create_info_struct(png_);
};

}  // namespace

Image readPng(const fs::path& path) {
    const std::string bytes = readFile(path, maxPngBytes);
    if (!bytes.starts_with("\x89PNG")) throw Error("{}: not a PNG file", path.string());
    Decoder decoder(bytes);
    Image image;
    if (!decoder.decode(image)) throw Error("{}: cannot read this PNG: {}", path.string(), decoder.failure);
    for (Rgb& pixel : image.pixels) {
        const auto* rgba = reinterpret_cast<const std::uint8_t*>(&pixel);
        const auto overBlack = [&](int channel) { return Rgb((rgba[channel] * rgba[3] + 127) / 255); };
        pixel = overBlack(0) << 16 | overBlack(1) << 8 | overBlack(2);
    }
    return image;
}

Image readPngOfSize(const fs::path& path, int width, int height) {
    Image image = readPng(path);
    if (image.width == width && image.height == height) return image;
    throw Error("{}: it is {}x{}, but the mode is {}x{}", path.string(), image.width, image.height, width,
                height);
}

std::string encodePng(const Image& image) {
    const std::vector<std::uint8_t> samples = image.bytes();
    png_image header{.version = PNG_IMAGE_VERSION,
                     .width = static_cast<png_uint_32>(image.width),
                     .height = static_cast<png_uint_32>(image.height),
                     .format = PNG_FORMAT_RGB};
    std::size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&header, bytes.data(), &size, 0, samples.data(), 0, nullptr) == 0) {
        throw Error("cannot make a PNG: {}", header.message);
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace paneldrive
