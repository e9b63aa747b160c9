"""A prefetch instruction for kernels, since the CPU cannot predict accesses in random order."""

from contextlib import suppress
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from lpaf.support.jit import IS_DISABLED


def _prefetch(_: Any, array: Any, index: Any) -> Any:
    """Define `prefetch(array, index)`. It affects only speed, even if the index is out of range."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        # These parts of Numba are not stable. If they change, nothing is prefetched.
        with suppress(ImportError, AttributeError, TypeError):
            from numba.core import cgutils

            data = context.make_array(array)(context, builder, arguments[0]).data
            offset = context.cast(builder, arguments[1], index, types.intp)
            address = builder.bitcast(builder.gep(data, [offset]), cgutils.voidptr_t)
            kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
            function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
            for_reading, in_all_caches, of_data = map(cgutils.int32_t, (0, 3, 1))
            builder.call(function, [address, for_reading, in_all_caches, of_data])

    return types.void(array, index), generate


prefetch: Any = (lambda array, index: None) if IS_DISABLED else intrinsic(_prefetch)
