//! How the output cache differs.

switches! {
    /// One dialect's switches for the output cache.
    CacheRules {
        cached_class: &'static str { 5 => r"Smarty\Template\Cached", 4 => "Smarty_Template_Cached" }
        file_resource_class: &'static str {
            5 => r"Smarty\Cacheresource\File",
            4 => "Smarty_Internal_CacheResource_File",
        }
        /// The cache resource's methods that write and read a page.
        write_method: &'static str { 5 => "storeCachedContent", 4 => "writeCachedContent" }
        read_method: &'static str { 5 => "retrieveCachedContent", 4 => "readCachedContent" }
        /// The cache resource is found by the name in `caching_type`, not held by the Smarty object.
        names_resources: bool { 5 => false, 4 => true }
        /// A template's `Cached` object is a magic property, filled in even with caching off, and replaced when the
        /// template's ids change.
        has_magic_cached: bool { 5 => false, 4 => true }
        /// A file's name has a hash of the source's uid and the template folders, not the uid itself.
        hashes_template_folders: bool { 5 => false, 4 => true }
    }
}
