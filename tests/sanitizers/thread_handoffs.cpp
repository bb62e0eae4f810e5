// Debian's Qt is not built with ThreadSanitizer, which therefore cannot see its locks. This tells it of the two ways
// in which Qt hands our work to another thread, so that what it still reports is a race of our own.
#ifdef __SANITIZE_THREAD__

#include <QCoreApplication>
#include <QThreadPool>

#include <cstdarg>
#include <dlfcn.h>
#include <sanitizer/tsan_interface.h>

namespace {

template <class Function>
Function* qtsOwn(const char* mangledName) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, mangledName));
}

class CallReceiver final : public QObject {
    using QObject::QObject;

    bool eventFilter(QObject* receiver, QEvent* event) override {
        if (event->type() == QEvent::MetaCall)
            __tsan_acquire(receiver);
        return false;
    }
};

void watchQueuedCalls() {
    qApp->installEventFilter(new CallReceiver(qApp));
}

} // namespace

Q_COREAPP_STARTUP_FUNCTION(watchQueuedCalls)

bool QMetaObject::invokeMethodImpl(QObject* receiver, QtPrivate::QSlotObjectBase* call, Qt::ConnectionType type,
                                   void* result) {
    static auto* const invoke = qtsOwn<bool(QObject*, QtPrivate::QSlotObjectBase*, Qt::ConnectionType, void*)>(
        "_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv");
    __tsan_release(receiver);
    return invoke(receiver, call, type, result);
}

void QThreadPool::start(std::function<void()> task, int priority) {
    class Handed final : public QRunnable {
    public:
        explicit Handed(std::function<void()> work) : work_(std::move(work)) {}
        void run() override {
            __tsan_acquire(this);
            work_();
        }

    private:
        std::function<void()> work_;
    };
    auto* handed = new Handed(std::move(task));
    __tsan_release(handed);
    start(handed, priority);
}

extern "C" int __clone(int (*start)(void*), void* stack, int flags, void* argument, ...);

/// QProcess starts a child that shares our memory, and the sanitizer's own clone() would take that for a fork.
extern "C" int clone(int (*start)(void*), void* stack, int flags, void* argument, ...) noexcept {
    std::va_list rest;
    va_start(rest, argument);
    int* const handle = va_arg(rest, int*);
    va_end(rest);
    return __clone(start, stack, flags, argument, handle);
}

#endif
