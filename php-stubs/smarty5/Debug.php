<?php

namespace Smarty;

/** The debug console. */
class Debug extends Data
{
    use \SmartyNative\Common\DebugMembers;

    /** @param Template|Smarty $obj */
    public function display_debug($obj, bool $full = false)
    {
        \SmartyNative\display_debug($obj, $full);
    }

    // From the trait: __get() to __set()

    /** Does nothing upstream either. */
    public static function register_data(Data $data)
    {
    }

    // From the trait: register_template() to debugUrl()
}
