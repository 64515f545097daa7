//! The coordinate frames of a command's position and altitude.

/// The frame of params 5 to 7. The values are those of MAVLink's `MAV_FRAME`.
///
/// **Send PX4 only [`Global`](Self::Global).** It does not convert between frames, so it flies 20 m
/// above home as 20 m above the sea, and takes local metres for degrees.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Frame {
    /// Degrees, and metres above mean sea level.
    Global,
    /// Metres north, east and down from the local origin.
    LocalNed,
    /// Marks a command that has no position. If it has one, that is in degrees.
    Mission,
    /// Degrees, and metres above home.
    GlobalRelativeAlt,
    /// Metres east, north and up from the local origin.
    LocalEnu,
    /// An older number for [`Global`](Self::Global).
    GlobalInt,
    /// An older number for [`GlobalRelativeAlt`](Self::GlobalRelativeAlt).
    GlobalRelativeAltInt,
    /// Metres north, east and down from the vehicle.
    LocalOffsetNed,
    /// An older frame, whose positions are those of [`LocalNed`](Self::LocalNed).
    BodyNed,
    /// An older number for [`BodyFrd`](Self::BodyFrd).
    BodyOffsetNed,
    /// Degrees, and metres above the ground.
    GlobalTerrainAlt,
    /// An older number for [`GlobalTerrainAlt`](Self::GlobalTerrainAlt).
    GlobalTerrainAltInt,
    /// Metres forward, right and down along the vehicle's own axes.
    BodyFrd,
    /// Metres forward, right and down from the local origin.
    LocalFrd,
    /// Metres forward, left and up from the local origin.
    LocalFlu,
    /// Any other value.
    Unrecognized(u8),
}

crate::__enumeration!(
    Frame(u8),
    Global = 0 "GLOBAL",
    LocalNed = 1 "LOCAL_NED",
    Mission = 2 "MISSION",
    GlobalRelativeAlt = 3 "GLOBAL_RELATIVE_ALT",
    LocalEnu = 4 "LOCAL_ENU",
    GlobalInt = 5 "GLOBAL_INT",
    GlobalRelativeAltInt = 6 "GLOBAL_RELATIVE_ALT_INT",
    LocalOffsetNed = 7 "LOCAL_OFFSET_NED",
    BodyNed = 8 "BODY_NED",
    BodyOffsetNed = 9 "BODY_OFFSET_NED",
    GlobalTerrainAlt = 10 "GLOBAL_TERRAIN_ALT",
    GlobalTerrainAltInt = 11 "GLOBAL_TERRAIN_ALT_INT",
    BodyFrd = 12 "BODY_FRD",
    LocalFrd = 20 "LOCAL_FRD",
    LocalFlu = 21 "LOCAL_FLU"
);

impl Frame {
    /// Whether it is degrees and metres above mean sea level, as in PX4's own command message.
    pub const fn is_global_amsl(self) -> bool {
        matches!(Self::from_raw(self.raw()), Self::Global | Self::GlobalInt)
    }

    /// Whether params 5 and 6 are metres.
    pub const fn is_local(self) -> bool {
        matches!(
            Self::from_raw(self.raw()),
            Self::LocalNed
                | Self::LocalEnu
                | Self::LocalOffsetNed
                | Self::BodyNed
                | Self::BodyOffsetNed
                | Self::BodyFrd
                | Self::LocalFrd
                | Self::LocalFlu
        )
    }
}
