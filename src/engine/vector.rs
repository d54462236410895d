//! Runs a kernel with the widest vector instructions that this processor has.
//!
//! A kernel is plain, safe Rust that the compiler can vectorise. It is compiled once for each set of
//! instructions; [`Kernel::run`] itself is the portable twin.

pub trait Kernel {
    type Output;
    /// Must be `#[inline(always)]`, so that it is compiled anew inside each caller below.
    fn run(self) -> Self::Output;
}

#[cfg(target_arch = "x86_64")]
pub fn fastest<K: Kernel>(kernel: K) -> K::Output {
    #[target_feature(enable = "avx512f,avx512vl,avx512dq")]
    fn with_avx512<K: Kernel>(kernel: K) -> K::Output {
        kernel.run()
    }

    #[target_feature(enable = "avx2")]
    fn with_avx2<K: Kernel>(kernel: K) -> K::Output {
        kernel.run()
    }

    if is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512dq")
    {
        // SAFETY: the only requirement is that the processor has these instructions, as just checked.
        #[allow(unsafe_code)]
        return unsafe { with_avx512(kernel) };
    }
    if is_x86_feature_detected!("avx2") {
        // SAFETY: likewise.
        #[allow(unsafe_code)]
        return unsafe { with_avx2(kernel) };
    }
    kernel.run()
}

/// Elsewhere the baseline has vector instructions already.
#[cfg(not(target_arch = "x86_64"))]
pub fn fastest<K: Kernel>(kernel: K) -> K::Output {
    kernel.run()
}
