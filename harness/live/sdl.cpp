#include "live/sdl.h"

#include <dlfcn.h>

#include "base/error.h"

namespace paneldrive::sdl {

Library load() {
    void* const handle = dlopen("libSDL2-2.0.so.0", RTLD_NOW | RTLD_LOCAL);
    const auto missing = [] {
        return Error("--watch needs SDL2: install it (on Debian, package libsdl2-2.0-0). {}", dlerror());
    };
    if (handle == nullptr) throw missing();
    const auto find = [&]<typename Function>(Function*& function, const char* name) {
        function = reinterpret_cast<Function*>(dlsym(handle, name));
        if (function == nullptr) throw missing();
    };
    Library library{};
    find(library.Init, "SDL_Init");
    find(library.Quit, "SDL_Quit");
    find(library.GetError, "SDL_GetError");
    find(library.SetHint, "SDL_SetHint");
    find(library.GetCurrentVideoDriver, "SDL_GetCurrentVideoDriver");
    find(library.GetDisplayUsableBounds, "SDL_GetDisplayUsableBounds");
    find(library.StopTextInput, "SDL_StopTextInput");
    find(library.CreateWindow, "SDL_CreateWindow");
    find(library.DestroyWindow, "SDL_DestroyWindow");
    find(library.SetWindowTitle, "SDL_SetWindowTitle");
    find(library.GetWindowSurface, "SDL_GetWindowSurface");
    find(library.UpdateWindowSurface, "SDL_UpdateWindowSurface");
    find(library.ConvertPixels, "SDL_ConvertPixels");
    find(library.PollEvent, "SDL_PollEvent");
    return library;
}

}  // namespace paneldrive::sdl
