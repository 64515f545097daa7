//! One call of the command service.

use std::time::{Duration, Instant};

use px4_bindings::services::{VEHICLE_COMMAND, VehicleCommandRequest, VehicleCommandResponse};
use px4_bindings::{VehicleCommand, VehicleCommandAck};
use rustdds::{DataReaderStatus, QosPolicies, StatusEvented, WriteOptions};
use uorbgen_runtime::prelude::*;

use crate::Fallible;
use crate::dds::{Dds, wait_for};

/// PX4 can run a command and send no reply. The commands of this test may all run twice.
const RETRY: Duration = Duration::from_secs(3);

/// The reply that DDS pairs with this request.
pub fn call(request: VehicleCommand) -> Fallible<VehicleCommandAck> {
    let dds = Dds::new(QosPolicies::builder().reliable(rustdds::Duration::from_secs(1)).build())?;
    let mut replies = dds.reader::<VehicleCommandResponse>(
        VEHICLE_COMMAND.dds_reply_name(),
        VehicleCommandResponse::DDS_TYPE_NAME,
    )?;
    let requests =
        dds.writer(VEHICLE_COMMAND.dds_request_name(), VehicleCommandRequest::DDS_TYPE_NAME)?;
    wait_for("the writer of replies", || {
        let status = replies.try_recv_status();
        Ok(matches!(status, Some(DataReaderStatus::SubscriptionMatched { .. })).then_some(()))
    })?;

    let (mut calls, mut due) = (Vec::new(), Instant::now());
    wait_for("the reply", || {
        if Instant::now() >= due {
            let request = VehicleCommandRequest { request };
            calls.push(Some(requests.write_with_options(request, WriteOptions::default())?));
            due += RETRY;
        }
        let sample = replies.take_next_sample()?;
        let ours =
            sample.filter(|own| calls.contains(&own.sample_info().related_sample_identity()));
        Ok(ours.map(|sample| sample.value().reply))
    })
}
