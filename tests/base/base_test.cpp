#include <array>

#include "base/paths.h"
#include "base/text.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive {
namespace {

using namespace std::string_literals;

std::ptrdiff_t filesIn(const fs::path& folder) { return std::distance(fs::directory_iterator(folder), {}); }

TEST_CASE("Text reads the same in each encoding and with each line end") {
    const std::string plain = "ab\u00E9d\nz\n";
    for (const std::string& saved : {plain, "\xEF\xBB\xBF" + plain, "ab\u00E9d\r\nz\r\n"s, "ab\u00E9d\rz\r"s,
                                     "ab\u00E9d\r\r\nz\r\r\n"s, "ab\351d\nz\n"s,
                                     "\xFF\xFE"
                                     "a\0b\0\351\0d\0\r\0\n\0z\0\n\0"s,
                                     "\xFE\xFF\0a\0b\0\351\0d\0\n\0z\0\n"s, "a\0b\0\351\0d\0\n\0z\0\n\0"s}) {
        CHECK(plainText(saved) == plain);
    }
    CHECK(plainText("\xFF\xFE\x3D\xD8\x00\xDE"s) == "\U0001F600");
}

TEST_CASE("Text is made fit to quote") {
    CHECK(oneLine("a\nb\x1B[2Jc\x7F") == "a b [2Jc ");
    CHECK(validUtf8("\xC0\x80") == "\u00C0\u0080");
    CHECK(withPlainPunctuation("\u201Cx\u201D\u00A0\u2013hsync \x1B[1;32mff\x1B[0m\x1B[") ==
          "\"x\" -hsync ff");
    CHECK(trimmed(" \t a b\r\n") == "a b");
    CHECK(joined(split("a,,b", ','), "|") == "a||b");
    CHECK(lineAt("a\nb\nc", 4) == 3);
}

TEST_CASE("Text is a number only if all of it is") {
    CHECK(wholeNumber("1f", 16) == 31);
    CHECK(decimalNumber("0.5") == 0.5);
    for (const char* bad : {"", "-1", "1 ", "1e3", "nan", "99999999999999999999"}) {
        CHECK_FALSE(wholeNumber(bad, 10));
        CHECK_FALSE(decimalNumber(bad));
    }
}

TEST_CASE("A replacement is not searched again") { CHECK(replacedAll("aab a", "a", "aa") == "aaaab aa"); }

TEST_CASE("An unknown name gets the nearest suggested") {
    CHECK(nearest("HFRNT", {"hsync", "hfront", "vfront"}) == "hfront");
    CHECK(nearest("x", {}).empty());
    CHECK_THAT(unknownName("pet", "cot", {"cat", "dingo"}).what(), ContainsSubstring("did you mean 'cat'"));
}

TEST_CASE("A name is found in any letter case, or refused with the choices") {
    CHECK(indexOfName("pet", "cat", {"cat", "Dingo"}) == 0);
    CHECK(indexOfName("pet", "dINGO", {"cat", "Dingo"}) == 1);
    CHECK_THROWS_WITH(indexOfName("pet", "Zebra", {"cat", "Dingo"}),
                      "unknown pet 'Zebra'. The choices are cat, Dingo");
}

TEST_CASE("A file is read up to its limit, and refused one byte past it") {
    const ScratchFolder folder;
    writeFile(folder / "new/deep/f", std::string(maxDescriptionBytes, 'x'));
    CHECK(readFile(folder / "new/deep/f").size() == maxDescriptionBytes);
    writeFile(folder / "f", std::string(maxDescriptionBytes + 1, 'x'));
    CHECK_THROWS_WITH(readFile(folder / "f"), ContainsSubstring("too large: the limit is 1 MB"));
    CHECK_THROWS_WITH(readFile(folder / "absent"), ContainsSubstring("absent: cannot read it"));
    CHECK_THROWS_WITH(readFile(folder.path()), ContainsSubstring("directory"));
}

TEST_CASE("A file is written whole or not at all") {
    const ScratchFolder folder;
    writeFile(folder / "f", "old");
    {
        const PendingFile abandoned(folder / "f");
        abandoned.write("new");
    }
    CHECK(readFile(folder / "f") == "old");
    CHECK(filesIn(folder.path()) == 1);

    fs::create_symlink("f", folder / "link");
    writeFile(folder / "link", "new");
    CHECK(readFile(folder / "f") == "new");
    CHECK(fs::is_symlink(folder / "link"));
    CHECK_THROWS_WITH(writeFile(folder.path(), ""), ContainsSubstring("it is a folder"));
    CHECK_THROWS_WITH(writeFile(folder / "f/g", ""), ContainsSubstring("cannot write it"));
}

TEST_CASE("A scratch folder goes with all that it holds") {
    fs::path path;
    {
        const ScratchFolder folder;
        path = folder.path();
        writeFile(folder / "a/b", "x");
    }
    CHECK_FALSE(fs::exists(path));
}

TEST_CASE("A tool gets its arguments as they are, and gives back its output and status") {
    CHECK(run({{"printf", "%s", "$HOME; `id` *"}}).output == "$HOME; `id` *");
    const std::string large(1 << 18, 'x');  // more than a pipe holds
    CHECK(run({{"cat"}}, large).output == large);
    CHECK(run({{"true"}}, large).status == 0);

    const ScratchFolder folder;
    writeFile(folder / "here", "found");
    const Finished half = run({{"cat", "here", "absent"}, folder.path()});
    CHECK(half.status == 1);
    CHECK(half.output == "found");
    CHECK_THAT(half.errors, ContainsSubstring("absent"));
}

TEST_CASE("A tool's output can be streamed, and left unread") {
    Process endless({{"yes"}}, Process::Pipe::FromTool);
    std::array<char, 4> start{};
    CHECK(endless.read(start) == start.size());
    CHECK(std::string(start.begin(), start.end()) == "y\ny\n");
}

TEST_CASE("A missing tool is named, with its package") {
    CHECK(findProgram("cat"));
    CHECK_THROWS_WITH(requireProgram("no-such-tool", "its-package"), ContainsSubstring("its-package"));
    CHECK_THROWS_WITH(run({{"no-such-tool"}}), ContainsSubstring("cannot start no-such-tool"));
}

TEST_CASE("A description is a built-in name in any letter case, or a path") {
    const auto find = [](const std::string& name) { return findDescription(name, "panels", "panel"); };
    CHECK(find("N150X6-l03") == dataFolder() / "panels/n150x6-l03.toml");
    CHECK(find("./n150x6-l03") == "./n150x6-l03");
    CHECK(find("mine.toml") == "mine.toml");
    CHECK_THROWS_WITH(find("n150x6"), ContainsSubstring("did you mean 'n150x6-l03'"));
}

}  // namespace
}  // namespace paneldrive
