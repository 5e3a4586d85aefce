#pragma once

// Coroutines for one thread. GCC 12 miscompiles a braced temporary or a by-value lambda capture inside a
// co_await expression, and co_await inside braces or ?:. Name the value first.

#include <coroutine>
#include <exception>
#include <optional>
#include <unordered_set>
#include <utility>

namespace dtm {
namespace detail {

template <typename T>
struct ReturnValue {
    std::optional<T> value;

    void return_value(T returned) { value.emplace(std::move(returned)); }
    T take() { return std::move(value).value(); }
};

template <>
struct ReturnValue<void> {
    void return_void() {}
    void take() {}
};

}  // namespace detail

/// A coroutine that starts when it is awaited. Destroying it destroys all that it waits in.
template <typename T = void>
class [[nodiscard]] Task {
  public:
    struct promise_type;
    using Handle = std::coroutine_handle<promise_type>;

    struct ResumeCaller : std::suspend_always {
        std::coroutine_handle<> await_suspend(Handle finished) noexcept { return finished.promise().caller; }
    };

    struct promise_type : detail::ReturnValue<T> {
        std::coroutine_handle<> caller;
        std::exception_ptr exception;

        Task get_return_object() { return Task(Handle::from_promise(*this)); }
        std::suspend_always initial_suspend() noexcept { return {}; }
        ResumeCaller final_suspend() noexcept { return {}; }
        void unhandled_exception() { exception = std::current_exception(); }
    };

    Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
    Task& operator=(Task&&) = delete;
    ~Task() {
        if (handle_) handle_.destroy();
    }

    [[nodiscard]] bool await_ready() const noexcept { return false; }
    std::coroutine_handle<> await_suspend(std::coroutine_handle<> caller) noexcept {
        handle_.promise().caller = caller;
        return handle_;
    }
    T await_resume() {
        if (handle_.promise().exception) std::rethrow_exception(handle_.promise().exception);
        return handle_.promise().take();
    }

  private:
    explicit Task(Handle handle) : handle_(handle) {}

    Handle handle_;
};

/// Runs tasks side by side. Destroying the group destroys those that still run, so declare it after all
/// that they use.
class TaskGroup {
  public:
    TaskGroup() = default;
    TaskGroup(const TaskGroup&) = delete;
    TaskGroup& operator=(const TaskGroup&) = delete;
    ~TaskGroup() {
        for (void* frame : std::exchange(running_, {})) std::coroutine_handle<>::from_address(frame).destroy();
    }

    /// Runs `task` up to its first wait before returning.
    void spawn(Task<> task) {
        const Member member = run(std::move(task));
        member.handle.promise().group = this;
        running_.insert(member.handle.address());
        member.handle.resume();
    }

    [[nodiscard]] bool empty() const { return running_.empty(); }

    /// Waits for all, then rethrows.
    Task<> join() {
        const AllDone all_done{this};
        co_await all_done;
        rethrow();
    }

    /// Throws the first exception that a task threw, if any did.
    void rethrow() {
        if (exception_) std::rethrow_exception(std::exchange(exception_, {}));
    }

  private:
    struct Member {
        struct promise_type;
        using Handle = std::coroutine_handle<promise_type>;

        struct Leave : std::suspend_always {
            std::coroutine_handle<> await_suspend(Handle finished) noexcept {
                TaskGroup& group = *finished.promise().group;
                group.running_.erase(finished.address());
                finished.destroy();
                if (!group.empty() || !group.joiner_) return std::noop_coroutine();
                return std::exchange(group.joiner_, {});
            }
        };

        struct promise_type {
            TaskGroup* group = nullptr;

            Member get_return_object() { return {Handle::from_promise(*this)}; }
            std::suspend_always initial_suspend() noexcept { return {}; }
            Leave final_suspend() noexcept { return {}; }
            void return_void() {}
            void unhandled_exception() const {
                if (!group->exception_) group->exception_ = std::current_exception();
            }
        };

        Handle handle;
    };

    struct AllDone {
        TaskGroup* group;

        [[nodiscard]] bool await_ready() const noexcept { return group->empty(); }
        void await_suspend(std::coroutine_handle<> joiner) const noexcept { group->joiner_ = joiner; }
        void await_resume() const noexcept {}
    };

    static Member run(Task<> task) { co_await task; }

    std::unordered_set<void*> running_;
    std::coroutine_handle<> joiner_;
    std::exception_ptr exception_;
};

/// A value that one coroutine awaits and a callback supplies, on the same thread.
template <typename T>
class Awaited {
  public:
    Awaited() = default;
    Awaited(const Awaited&) = delete;
    Awaited& operator=(const Awaited&) = delete;
    ~Awaited() = default;

    /// Resumes the waiter, which may destroy this object.
    void supply(T value) {
        value_.emplace(std::move(value));
        if (const auto waiter = std::exchange(waiter_, {})) waiter.resume();
    }

    /// GCC 12 may copy what it awaits, so that is a handle and not this object.
    struct Awaiter {
        Awaited* awaited;

        [[nodiscard]] bool await_ready() const noexcept { return awaited->value_.has_value(); }
        void await_suspend(std::coroutine_handle<> waiter) const noexcept { awaited->waiter_ = waiter; }
        T await_resume() { return std::move(awaited->value_).value(); }
    };

    Awaiter operator co_await() { return {this}; }

  private:
    std::optional<T> value_;
    std::coroutine_handle<> waiter_;
};

}  // namespace dtm
