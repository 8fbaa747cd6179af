<?php

namespace Smarty;

/** The debug console. */
class Debug extends Data
{
    /** @param Template|Smarty $obj */
    public function display_debug($obj, bool $full = false)
    {
        \SmartyNative\display_debug($obj, $full);
    }
}
